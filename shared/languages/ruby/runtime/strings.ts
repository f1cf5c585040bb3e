import { boolean, checkLength, float, integer, rational, string } from "../../../runtime/bounded";
import { decline, type Method, methods, nullary, optionally, raise, taking } from "../../../runtime/model";
import { textArgument } from "./conversion";
import { decimal } from "./decimalConversion";
import { format } from "./format";
import { radixArgument } from "./integer";
import { parseDecimalText, parseFloatText, parseIntegerText, parseRationalText } from "./parsing";

interface CharacterSet {
  negated: boolean;
  characters: string[];
}

/** The notation of `tr` and `delete`: `^0-9.` and the like. */
function characterSet(notation: string, negatable = true): CharacterSet {
  if (notation.includes("\\")) decline();
  const negated = negatable && notation.length > 1 && notation.startsWith("^");
  const characters: string[] = [];
  for (const [, first = "", last = first] of notation.slice(negated ? 1 : 0).matchAll(/(.)(?:-(.))?/gsu)) {
    const [from = 0, to = 0] = [first.codePointAt(0), last.codePointAt(0)];
    if (to < from) raise("ArgumentError");
    checkLength(characters.length + to - from);
    for (let code = from; code <= to; code++) characters.push(String.fromCodePoint(code));
  }
  return { negated, characters };
}

function translate(text: string, from: string, to: string): string {
  if (text === "") return text;
  const { negated, characters } = characterSet(from);
  const replacements = characterSet(to, false).characters;
  const last = replacements.at(-1) ?? "";
  const table = new Map(characters.map((character, index) => [character, replacements[index] ?? last]));
  const replace = (character: string): string =>
    negated ? (table.has(character) ? character : last) : (table.get(character) ?? character);
  return [...text].map(replace).join("");
}

function substitution(everywhere: boolean): Method<string> {
  return taking((text, pattern, replacement) => {
    const [found, put] = [textArgument(pattern), textArgument(replacement)];
    if (found === "" || put.includes("\\")) decline();
    if (!everywhere) return string(text.replace(found, () => put));
    const pieces = text.split(found);
    checkLength((pieces.length - 1) * put.length);
    return string(pieces.join(put));
  }, 2);
}

function strip(text: string): string {
  if (text.includes("\0")) decline();
  const characters = [...text];
  const isKept = (character: string): boolean => !/[ \t-\r]/.test(character);
  return characters.slice(characters.findIndex(isKept), characters.findLastIndex(isKept) + 1).join("");
}

export const STRING_METHODS = methods<string>({
  to_f: nullary((text) => float(parseFloatText(text, false))),
  to_r: nullary((text) => rational(parseRationalText(text, false))),
  to_i: optionally((text, radix) => integer(parseIntegerText(text, false, radixArgument(radix)))),
  to_d: nullary((text) => decimal(parseDecimalText(text, false))),
  delete: taking((text, set) => string(translate(text, textArgument(set), ""))),
  tr: taking((text, from, to) => string(translate(text, textArgument(from), textArgument(to))), 2),
  gsub: substitution(true),
  sub: substitution(false),
  strip: nullary((text) => string(strip(text))),
  "length size": nullary((text) => integer([...text].length)),
  "empty?": nullary((text) => boolean(text === "")),
  "+": taking((text, other) => (other.type === "string" ? string(text + other.value) : raise("TypeError"))),
  "%": taking((text, values) => string(format(text, values.type === "array" ? values.elements : [values]))),
});
