// Deprecated: ask `suggests` in analysis/evidence/names.ts.
import { HINTS } from "./analysis/evidence/words";

export { senseOf } from "./analysis/evidence/words";
export { lastNameIn, lastWordOf, LONGEST_NAME } from "./syntax/names";

export const saysMinorUnits = HINTS["minor-units"];
export const saysTrade = HINTS.trade;
export const saysStep = HINTS.step;
export const saysTolerance = HINTS.tolerance;
export const saysRate = HINTS.rate;
export const namesRate = (name: string): boolean => HINTS.rate(name) || HINTS.percentage(name);
export const saysUnrounded = HINTS.unrounded;
export const saysClock = HINTS.clock;
export const saysLogging = HINTS.logging;
export const saysQuantity = HINTS.quantity;
export const namesQuantity = HINTS["about-quantity"];
export const saysWholeType = HINTS["whole-type"];
export const promisesMinorUnits = HINTS["whole-minor-units"];
export const saysIndex = HINTS.index;
export const saysText = HINTS.text;
export const saysMoment = HINTS.moment;
export const saysEpoch = HINTS.epoch;
export const saysEpochNumber = HINTS["epoch-number"];
export const saysMeasured = HINTS.measurement;
export const saysMoney = HINTS.money;
