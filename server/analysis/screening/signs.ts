import { Kind, NONE, type Tokens } from "../../syntax/lexing/tokens";
import type { Cue, NumberCue } from "../languages/cues";
import type { Operands } from "./operands";
import {
  ARITHMETIC,
  CALCULATED,
  constantHas,
  DECIMAL,
  DERIVED,
  DIFFERENCE,
  EPSILON,
  EXACT,
  FRACTION,
  has,
  NAN,
  QUOTIENT,
  SCALE,
  TEXT,
  TIME,
  type Traits,
  UNCOUNTED,
  VARIABLE,
  WRITTEN,
} from "./traits";

type Sign = (token: number, operands: Operands, tokens: Tokens) => boolean;

const LONGEST_CONDITION = 100;
const LONGEST_ASSERTION = 500;

function bySides(test: (left: Traits, right: Traits) => boolean): Sign {
  return (token, operands) => test(operands.before(token), operands.after(token));
}

/**
 * What must be true of a token's operands for any rule to report on it. A rule that learns to report more must loosen
 * its test here; test/analysis/screening.test.ts fails until it does.
 */
export const SIGNS: Record<Exclude<Cue, NumberCue>, Sign> = {
  rounding(token, operands, tokens) {
    // A bit operator rounds only beside a 0.
    const isBesideZero = (direction: 1 | -1): boolean =>
      tokens.is(operandBeside(token, direction, tokens), "0");
    if (tokens.kind(token) === Kind.Operator && !isBesideZero(1) && !isBesideZero(-1)) return false;
    const traits = operands.before(token) | operands.after(token);
    const isShare = has(traits, SCALE) && has(traits, QUOTIENT);
    return constantHas(traits, CALCULATED) || isShare || calculatesDecimals(traits);
  },
  formatting: bySides((left, right) => constantHas(left | right, FRACTION)),
  order: bySides(mayBeMisordered),
  equality: bySides(mayBeUnequal),
  matcher,
  branch,
  "exact-type": bySides((left, right) => has(left | right, CALCULATED | WRITTEN)),
  time: (token, operands) =>
    has(operands.before(token), TIME) && has(operands.after(token), CALCULATED | WRITTEN),
  remainder: (token, operands) => constantHas(operands.after(token), CALCULATED),
  loop,
  parse: bySides((left, right) => constantHas(left | right, TEXT | CALCULATED)),
  division: bySides((left, right) => !has(left | right, UNCOUNTED)),
};

function calculatesDecimals(traits: Traits): boolean {
  return has(traits, ARITHMETIC) && has(traits, DECIMAL | WRITTEN);
}

function mayBeMisordered(left: Traits, right: Traits): boolean {
  const isOdd = (side: Traits, other: Traits): boolean =>
    constantHas(side, NAN) || (constantHas(side, EPSILON) && has(other, DIFFERENCE));
  return constantHas(left | right, ARITHMETIC | DERIVED) || isOdd(left, right) || isOdd(right, left);
}

function mayBeUnequal(left: Traits, right: Traits): boolean {
  const meetsExact = (side: Traits, other: Traits): boolean =>
    constantHas(side, CALCULATED) && has(other, EXACT);
  return (
    mayBeMisordered(left, right) ||
    calculatesDecimals(left | right) ||
    meetsExact(left, right) ||
    meetsExact(right, left)
  );
}

/** Libraries wrap the two sides in many ways, so they may be the receiver or any arguments on either side. */
function matcher(name: number, operands: Operands, tokens: Tokens): boolean {
  const start = operands.startBefore(name);
  operands.after(name);
  const { end } = operands;
  if (start === undefined || end - start > LONGEST_ASSERTION || tokens.kind(end) === Kind.Unsure) return true;
  const sides = start < name ? [operands.before(name)] : [];
  for (let token = start; token < end; token++) {
    const kind = tokens.kind(token);
    if (kind !== Kind.Call && kind !== Kind.Command && !tokens.is(token, ",") && !tokens.is(token, "=="))
      continue;
    const side = operands.valueAt(token + 1);
    if (sides.some((other) => mayBeUnequal(side, other))) return true;
    sides.push(side);
  }
  return false;
}

/** The subject follows the keyword that opens the branches, or stands in brackets before their brace. */
function branch(keyword: number, operands: Operands, tokens: Tokens): boolean {
  const opener = tokens.parent(keyword);
  const isBraced = tokens.is(opener, "{");
  if (opener === NONE || !(isBraced || tokens.is(opener, "case"))) return false;
  const first = (isBraced ? tokens.partner(opener - 1) : opener) + 1;
  // With no subject, the branches are plain conditions.
  if (tokens.is(first, "when")) return false;
  const subject = operands.valueAt(first);
  for (let value = keyword + 1; ; value = operands.end + 1) {
    if (mayBeUnequal(subject, operands.valueAt(value))) return true;
    if (!tokens.is(operands.end, ",")) return false;
  }
}

/** The condition compares a counter with a constant, and either of them has a fraction. */
function loop(keyword: number, operands: Operands, tokens: Tokens): boolean {
  const header = tokens.kind(keyword + 1) === Kind.Header ? keyword + 1 : NONE;
  const level = tokens.parent(keyword + 1);
  const counts = (operator: number, side: 1 | -1): boolean => {
    const steps = operands.stepsOf(tokens.text(operandBeside(operator, side, tokens)));
    if (steps === undefined) return false;
    const bound = side < 0 ? operands.after(operator) : operands.before(operator);
    return !has(bound, VARIABLE) && has(steps | bound, FRACTION | QUOTIENT);
  };
  for (let token = keyword + 1; token < keyword + LONGEST_CONDITION; token++) {
    const kind = tokens.kind(token);
    const isOver =
      header === NONE
        ? tokens.parent(token) <= level && kind === Kind.Break
        : token === tokens.partner(header);
    if (isOver || token >= tokens.length) return false;
    if (kind !== Kind.Operator || !/^[<>=!]/.test(tokens.text(token))) continue;
    if (counts(token, -1) || counts(token, 1)) return true;
  }
  return true;
}

function operandBeside(operator: number, direction: 1 | -1, tokens: Tokens): number {
  let token = operator + direction;
  while (/^[()!\n]$/.test(tokens.text(token))) token += direction;
  return token;
}
