import type { Fraction } from "../../../../shared/numbers/fraction";
import type { CallExpression, Expression } from "../../../syntax/expression";
import type { Meaning, Operator } from "../../library/meaning";
import type { FloatExpression } from "../arithmetic";
import type { Code } from "../code";
import type { Edit } from "../fix";

/** An `argument` is handed to a value of the type, which takes more than its own kind. The others must be of it. */
export type Position = "receiver" | "argument" | "source";

/** A call that works on the exact type. */
export interface Operation {
  operands: [operand: Expression, position: Position][];
  /** Otherwise its result has the type that it had. */
  givesExact: boolean;
  /** Without it, the call is spelled as it was. */
  write?(codeOf: (operand: Expression) => Code): Code;
}

/** How an exact value gives its own digits to the code that makes text of it. */
export interface Printing {
  /** What `write` replaces, where that is more than the value: the `to_s` that is called on it. */
  call?: CallExpression;
  write(value: Code): Code;
  /** A float is plainer here, and serves unless it loses digits. */
  isLastResort?: boolean;
}

/** A type that a float can be converted to, as one file can use it. */
export interface ExactType {
  name: string;
  /** Why this file cannot have it. */
  obstacle?: string | undefined;
  /** What the user must do for the edit to run, as in "install decimal.js". */
  requirement?: string | undefined;
  imports(offset: number): Edit[];
  /** What a declaration calls it. */
  annotation?: string | undefined;
  /** Operators work on any mix of it and plain numbers. */
  mixes?: boolean;
  roundsQuotients?: boolean;
  /** It rounds each result to so many significant digits. */
  significantDigits?: number | undefined;
  /** A compiler holds other files to the type that they had. */
  mustStayInFile?: boolean;

  /** For an edit that is all in this code. */
  titleOf(code: string): string;
  literal(number: FloatExpression, position: Position): Code;
  operationOf(call: CallExpression, meaning: Meaning | undefined): Operation | undefined;
  /** Why a value that stays as it is cannot take part in this call, or without one be held beside exact values. */
  objectionTo(value: Expression, call?: CallExpression): string | undefined;
  /** Such a value, as that position takes it. */
  admitted(value: Expression, code: Code, position: Position): Code;
  toFloat(code: Code): Code;
  /** `undefined` unless the place where this value stands makes text of it. */
  printingOf(value: Expression): Printing | undefined;
  /** The most by which the type misses this result, or by which its own conversion to a float does. */
  errorIn(step: Operator | "to float", result: Fraction): number;
  /** Whether a call runs code of another file or of a package, rather than the language's own. */
  isForeign(call: CallExpression): boolean;
}

/** The conversion would break the code, for the reason in the message. */
export class Refusal extends Error {}
