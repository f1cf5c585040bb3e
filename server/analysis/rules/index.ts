import { inexactLiteral } from "./inexactLiteral";
import { lossyLiteral } from "./lossyLiteral";
import { outOfRange } from "./outOfRange";
import type { Rule } from "./rule";
import { unsafeInteger } from "./unsafeInteger";

/** Where two rules report the same code, the earlier one is shown. */
export const RULES: readonly Rule[] = [lossyLiteral, unsafeInteger, outOfRange, inexactLiteral];
