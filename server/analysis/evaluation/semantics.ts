import type { NumberLanguage } from "../../../shared/languages/numberLanguage";
import type { Value } from "../../../shared/runtime/value";
import type { ProjectReader } from "../../project/reader";
import type { Binding, CallExpression } from "../../syntax/expression";
import type { SourceFile } from "../../syntax/sourceFile";
import type { ValueOf } from "../library/meaning";
import type { Library } from "../library/library";

export type ValueType = "float" | "integer" | "decimal" | "rational" | "time" | "text";

/** What a language's code does: all that the evaluator and the flow need to know of it. */
export interface Semantics {
  numbers: NumberLanguage;
  library: Library;
  project: ProjectReader;
  /** Otherwise a value of unknown type may be exact, as a Ruby BigDecimal is. */
  everyNumberIsFloat: boolean;
  /** An operator reads text and nil as numbers, and `+` joins a number to text. Otherwise these raise. */
  coercesOperands: boolean;
  /** A time plus a number is a time, that many seconds later. */
  addsSecondsToTimes: boolean;
  /** Whether what a call makes of a time is the same for every fraction of a second. */
  dropsSubseconds?(call: CallExpression, valueOf: ValueOf): boolean;
  /** Its `sum` makes up for the rounding of each step. */
  compensatesSums: boolean;
  /** The rest of a string is taken with a range. One index gives one character. */
  slicesByRange: boolean;
  /** A compiler checks types, and narrows that of a name by a test. */
  narrowsTypes: boolean;
  /** Which way its usual rounding takes a half. */
  tieRounding: "half-up" | "half-ceiling";
  /** A name alone may call a method, `object.name` always does, and a class is found by its name, as in Ruby. */
  callsByName: boolean;
  /** A declared type says whether a number may have a fraction, which TypeScript's `number` does not. */
  typesTellFloats: boolean;
  constructorName: string;
  /** What the names in a declared type stand for. */
  typeNames: ReadonlyMap<string, ValueType>;
  /** Whether a variable that is assigned once could still come to hold something else, as an array can. */
  mayBeMutated(value: Value, binding: Binding & { kind: "assigned-once" }, file: SourceFile): boolean;
}
