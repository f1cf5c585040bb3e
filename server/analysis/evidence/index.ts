// What a rule may ask. docs/evidence.md describes the model.
export {
  doubted,
  type Grade,
  type Grading,
  guessed,
  none,
  SHOWN,
  shown,
  strongest,
  weakest,
} from "./evidence";
export { digitsSeenAt, keptOrCharged } from "./harms";
export { type Hint, isMoney, nameSuggesting, namingOf, suggests } from "./names";
export {
  decimalsIn,
  type Evidence,
  guessedDecimals,
  mayBeExact,
  mayBeFractional,
  measurementIn,
  moneyIn,
  rateIn,
  ratioIn,
  type Role,
  roleOf,
  toleranceIn,
} from "./sources";
