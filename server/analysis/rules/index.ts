import { floatColumn } from "./floatColumn";
import { floatEquality } from "./floatEquality";
import { floatStep } from "./floatStep";
import { floatTime } from "./floatTime";
import { floatToExact } from "./floatToExact";
import { floatTruncation } from "./floatTruncation";
import { inexactLiteral } from "./inexactLiteral";
import { integerDivision } from "./integerDivision";
import { lossyLiteral } from "./lossyLiteral";
import { lossyParse } from "./lossyParse";
import { outOfRange } from "./outOfRange";
import type { Rule } from "./rule";
import { surprisingRounding } from "./surprisingRounding";
import { unsafeInteger } from "./unsafeInteger";

/** Where two rules report the same code, the earlier one is shown. */
export const RULES: readonly Rule[] = [
  lossyLiteral,
  unsafeInteger,
  outOfRange,
  inexactLiteral,
  floatTruncation,
  surprisingRounding,
  floatStep,
  floatEquality,
  floatToExact,
  floatTime,
  lossyParse,
  integerDivision,
  floatColumn,
];
