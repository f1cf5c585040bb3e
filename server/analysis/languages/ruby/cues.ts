import { type Cues, NUMBER_CUES } from "../cues";

export const cues: Cues = {
  ...NUMBER_CUES,
  rounding: /\b(to_i|to_int|truncate|floor|ceil|round|Integer)\b/,
  formatting: /\b(format|sprintf|to_s|inspect)\b|%/,
  comparison: /[=!]=|[<>]|\b(eql|equal)\?|\b(\w+_equal|to|not_to|to_not|should|should_not)\b/,
  branch: /\bcase\b/,
  "exact-type": /\b(to_r|to_d|Rational|BigDecimal)\b/,
  time: /\b(at|utc|gm|local|mktime|new)\b/,
  remainder: /%|\b(modulo|remainder|divmod)\b/,
  loop: /\b(while|until)\b/,
  parse: /\b(to_[fird]|Float|Integer|Rational|BigDecimal|parse)\b/,
  division: /\//,
};
