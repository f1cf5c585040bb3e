import { decimalToFloat } from "./decimalToFloat";
import { droppedFraction } from "./droppedFraction";
import { floatColumn } from "./floatColumn";
import { floatEquality } from "./floatEquality";
import { floatNoise } from "./floatNoise";
import { floatStep } from "./floatStep";
import { floatTime } from "./floatTime";
import { floatToExact } from "./floatToExact";
import { floatTruncation } from "./floatTruncation";
import { inexactLiteral } from "./inexactLiteral";
import { integerDivision } from "./integerDivision";
import { lossyLiteral } from "./lossyLiteral";
import { lossyParse } from "./lossyParse";
import { nonFinite } from "./nonFinite";
import { numberText } from "./numberText";
import { outOfRange } from "./outOfRange";
import type { Rule } from "./rule";
import { surprisingRounding } from "./surprisingRounding";
import { unroundedAmount } from "./unroundedAmount";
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
  unroundedAmount,
  decimalToFloat,
  floatNoise,
  numberText,
  droppedFraction,
  nonFinite,
  floatColumn,
];
