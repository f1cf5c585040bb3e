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
import { inexactReciprocal } from "./inexactReciprocal";
import { integerDivision } from "./integerDivision";
import { lossyLiteral } from "./lossyLiteral";
import { lossyParse } from "./lossyParse";
import { lostCarry } from "./lostCarry";
import { nonFinite } from "./nonFinite";
import { numberText } from "./numberText";
import { outOfRange } from "./outOfRange";
import type { Rule } from "./rule";
import { surprisingRounding } from "./surprisingRounding";
import { unevenShares } from "./unevenShares";
import { unroundedAmount } from "./unroundedAmount";
import { unsafeInteger } from "./unsafeInteger";

/** Where two rules report the same code, the earlier one is shown. */
export const RULES: readonly Rule[] = [
  lossyLiteral,
  unsafeInteger,
  outOfRange,
  inexactLiteral,
  floatTruncation,
  lostCarry,
  surprisingRounding,
  unevenShares,
  floatStep,
  floatEquality,
  floatToExact,
  floatTime,
  lossyParse,
  integerDivision,
  unroundedAmount,
  decimalToFloat,
  inexactReciprocal,
  floatNoise,
  numberText,
  droppedFraction,
  nonFinite,
  floatColumn,
];
