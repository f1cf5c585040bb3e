import { type Cues, NUMBER_CUES } from "../cues";
import { ARITHMETIC_METHODS } from "./decimalLibraries";

export const cues: Cues = {
  ...NUMBER_CUES,
  rounding: /\b(floor|ceil|trunc|round|parseInt|BigInt)\b|[~^]|(?<!\|)\|(?!\|)|<<|>>/,
  formatting: /\b(to(Fixed|Precision|Exponential|String)|String)\b/,
  comparison: /[=!]=|[<>]|\b(is|toBe|eq|eql|equals|\w*[eE]qual)\b/,
  branch: /\bswitch\b/,
  // A decimal class may be imported under any name.
  "exact-type": new RegExp(
    String.raw`\b(${ARITHMETIC_METHODS}|[A-Z][\w$]*)\s*(?:\?\.)?[(<]|(?<=\bnew\s+)[\w$]`,
  ),
  remainder: /%/,
  loop: /\b(for|while)\b/,
  parse: /\b(parseFloat|parseInt|Number|BigInt|parse|floor|ceil|trunc)\b|\+/,
};
