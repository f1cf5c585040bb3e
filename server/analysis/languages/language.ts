import type { NumberLanguage } from "../../../shared/languages/numberLanguage";
import type { Runtime } from "../../../shared/runtime/runtime";
import type { Value } from "../../../shared/runtime/value";
import type { Binding, CallExpression, Expression } from "../../syntax/expression";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Analysis } from "../analysis";
import type { Edit, Fix } from "../fixes/fix";
import type { Lexicon } from "../screening/traits";
import type { CueWords } from "./cues";
import type { Meaning, ValueOf } from "./meaning";
import type { Remedies } from "./remedies";

/** All that analysis needs to know of a language. Rules, hovers and the evaluator ask this, never which it is. */
export interface Language {
  numbers: NumberLanguage;
  runtime: Runtime;
  /** Otherwise a value of unknown type may be exact, as a Ruby BigDecimal is. */
  everyNumberIsFloat: boolean;
  commentStart: string;
  cues: CueWords[];
  lexicon: Lexicon;
  remedies: Remedies;
  meaningOf(call: CallExpression, valueOf: ValueOf): Meaning | undefined;
  /** What is unexpected in a call on plain integers, such as a dropped remainder. */
  integerSurprise(call: CallExpression, valueOf: ValueOf): string | undefined;
  /** Whether a variable that is assigned once could still come to hold something else, as an array can. */
  mayBeMutated(value: Value, binding: Binding & { kind: "assigned-once" }, file: SourceFile): boolean;
  /** The ways to make a literal, or all the literals of its arithmetic, exact. */
  exactFixes(expression: Expression, analysis: Analysis): Fix[];
  /** The shortest literal for a finite double that loses no digit. */
  shortestLiteral(value: number): string;
  /** Whether `+` and `<` work on the decimal class. */
  decimalHasOperators: boolean;
  /** Source for a value of the decimal class, and the import that it needs at `offset`. */
  decimal(digits: string, offset: number, analysis: Analysis): { code: string; imports: Edit[] };
  /** Whether `code` needs brackets to stand, with the same meaning, where `expression` does. */
  needsBrackets(code: string, expression: Expression, file: SourceFile): boolean;
}
