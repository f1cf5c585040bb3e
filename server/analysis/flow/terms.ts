import type { Fraction } from "../../../shared/numbers/fraction";
import { gathered } from "../../../shared/gathered";
import type { CallExpression, DeclaredType, Expression, Routine, Span } from "../../syntax/expression";
import type { ValueType } from "../evaluation/semantics";
import type { Operator, Rounding } from "../library/meaning";
import type { Node } from "./graph/model";

/** One thing that happens to a value. The message is a phrase such as "parsed from text". */
export interface Step extends Span {
  message: string;
  /** For the steps that evidence asks about, so that it never reads a message. */
  kind?: "passed" | "counted" | "made whole" | "rounded" | "printed";
}

/**
 * What the code shows of a number that is not constant.
 * - `parsed`: read by a function that takes only text
 * - `converted`: made a float from what may be text, or may be a number already
 * - `coerced`: the same by an operator, which is as often used for integers
 * - `decimal`: its type, its default or its rounding says that it has decimal places
 * - `whole`, `count`, `scale`: an integer that is an amount, a number of things, or a power of ten
 * - `measured`: a clock, a random number, or a function that gives no short decimal
 * - `lost`: past a limit, or of a kind that no witness could stand for
 */
export type Shown =
  | "parsed"
  | "converted"
  | "coerced"
  | "decimal"
  | "whole"
  | "count"
  | "scale"
  | "measured"
  | "lost";

/** What is known of the values that a number, or the text that spells it, can take. */
export interface Bounds {
  places?: number | undefined;
  isBelowOne?: boolean | undefined;
  /** All that it can be, as a literal type or a list of allowed values says. */
  values?: Fraction[] | undefined;
}

interface Traced {
  /** What the evaluator runs. It spans the code that the term stands for. */
  expression: Expression;
  /** In Ruby, a value of no known type may be a BigDecimal. */
  type: ValueType | undefined;
  /** Where it has been since it was made. */
  steps: Step[];
  /** What it has been called on the way, first to last. */
  names: string[];
  /** The branches that it rests on. Terms that disagree on one cannot meet. */
  choices: ReadonlyMap<string, number | boolean>;
  /** How much it says of fractions. The heaviest alternatives are kept, and the trail follows the heaviest operand. */
  weight: number;
  /** For one that has parts, the code that stands for each of them. */
  written?: Expression[];
  /** Where it has been read: one node for each routine and each branch on its way. They give the tests that it has passed. */
  places?: readonly Node[] | undefined;
}

export interface Constant extends Traced {
  kind: "constant";
  /** What it was worked out from, where the evaluator alone could not have found that. */
  parts: Term[];
  /** A name that holds it only on some paths. */
  heldBy?: Span | undefined;
  isDefault?: boolean;
}

export interface Operation extends Traced {
  kind: "operation";
  expression: CallExpression;
  operator: Operator | "negation" | "magnitude" | "floor" | "sum" | "least" | "middle" | "greatest";
  operands: Term[];
  /** Its terms, itself included. */
  size: number;
  /** It adds up a list. */
  isAccumulated?: boolean;
}

/** A value whose making is out of sight, or no longer matters since it has been rounded. */
export interface Input extends Traced {
  kind: "input";
  /** What a witness calls it, where the code at its site is not its name. */
  label?: string | undefined;
  /** Its names, while it is weighed without them. */
  formerNames?: string[] | undefined;
  /** Two inputs with one key hold one value. */
  key: string;
  /** The key of the value that it is the text of, or is parsed from. A test of that one holds for this one too. */
  root?: string | undefined;
  /** It is this value, rounded by this call. */
  roundedFrom?: { term: Term; call: CallExpression; rounding: Rounding } | undefined;
  /** It is what callers out of sight give a parameter of this routine. */
  parameterOf?: Routine | undefined;
  /** It is a constant that is out of sight. It has one value, which no witness may choose. */
  isFixed?: boolean | undefined;
  /** Only the project's habit, or another owner's integer column, says by its name what it is. */
  isByHabit?: boolean | undefined;
  shown?: Shown | undefined;
  /** It is lost only because its making is too long or too tangled. An audit takes it for any number of its name. */
  isUnfollowed?: boolean | undefined;
  bounds?: Bounds | undefined;
  /** It was read from what is surely text. */
  isFromText?: boolean;
  /** It is text that someone has typed into a control. */
  isEntry?: boolean;
  /** The exact value that this float was made of. */
  demoted?: "decimal" | "time" | undefined;
  /** It is the text of this value, with all its digits. */
  printedFrom?: Term | undefined;
  /** The step that shows what it is. */
  why?: Step | undefined;
  declared?: DeclaredType | undefined;
  /** It is a record, a list or a function that is made in sight. */
  isObject?: boolean | undefined;
  /** It is a row of this model, or a list of them. */
  model?: string | undefined;
  isColumn?: boolean;
  /** What the code alone shows, where the project has said more by a name. */
  uninformed?: Input | undefined;
  /** No argument or field was given for it. */
  isAbsent?: boolean;
}

/** One way in which a value may have come about, with every name and call on the way looked through. */
export type Term = Constant | Operation | Input;

export function partsOf(term: Term): Term[] {
  return term.kind === "operation" ? term.operands : term.kind === "constant" ? term.parts : [];
}

export function isRunningTotal(term: Term): boolean {
  return term.kind === "operation" && term.isAccumulated === true;
}

export function inputsOf(term: Term): Input[] {
  return term.kind === "operation" ? gathered(term.operands, inputsOf) : term.kind === "input" ? [term] : [];
}

/** The code shows that it may have decimals, whatever its name says. */
export function showsDecimals({ shown }: Input): boolean {
  return shown === "parsed" || shown === "decimal";
}

export function heaviest(terms: Term[]): Term | undefined {
  return terms.reduce<Term | undefined>(
    (best, term) => (best && best.weight >= term.weight ? best : term),
    undefined,
  );
}

/** `other` is for nil, a boolean, a list or a record. */
export function typeOf(term: Term): ValueType | "other" | undefined {
  const isOther = term.kind === "constant" || (term.kind === "input" && (term.isObject || term.isAbsent));
  return term.type ?? (isOther ? "other" : undefined);
}

export function rootOf({ root, key }: Input): string {
  return root ?? key;
}
