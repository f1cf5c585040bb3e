import type { NumberLanguage } from "../../../shared/languages/numberLanguage";
import type { Value } from "../../../shared/runtime/value";
import type { ProjectReader } from "../../project/reader";
import type { Binding } from "../../syntax/expression";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Library } from "../library/library";

export type ValueType = "float" | "integer" | "decimal" | "rational" | "time" | "text";

/** What a language's code does: all that the evaluator and the flow need to know of it. */
export interface Semantics {
  numbers: NumberLanguage;
  library: Library;
  project: ProjectReader;
  /** Otherwise a value of unknown type may be exact, as a Ruby BigDecimal is. */
  everyNumberIsFloat: boolean;
  /** What the names in a declared type stand for. */
  typeNames: ReadonlyMap<string, ValueType>;
  /** Whether a variable that is assigned once could still come to hold something else, as an array can. */
  mayBeMutated(value: Value, binding: Binding & { kind: "assigned-once" }, file: SourceFile): boolean;
}
