import type { Replacement } from "../../shared/protocol";
import type { CallExpression, Expression } from "../syntax/expression";
import type { Syntax } from "../syntax/parser";
import type { SourceFile } from "../syntax/sourceFile";
import type { Surroundings } from "../syntax/surroundings";
import type { Semantics } from "./evaluation/semantics";
import type { FixContext } from "./fixes/context";
import type { ExactType } from "./fixes/exact/exactType";
import type { Remedies } from "./fixes/remedies";
import type { ValueOf } from "./library/meaning";

/** All that analysis needs to know of a language. Rules and hovers ask this, never which it is. */
export interface Language extends Semantics {
  commentStart: string;
  remedies: Remedies;
  /** What is unexpected in a call on plain integers, such as a dropped remainder. */
  integerSurprise(call: CallExpression, valueOf: ValueOf): string | undefined;
  surroundings(file: SourceFile): Surroundings;
  /** The shortest literal for a finite double that loses no digit. */
  shortestLiteral(value: number): string;
  /** Whether `+` and `<` work on the decimal class. */
  decimalHasOperators: boolean;
  /** The exact type, if any, that a result of the palette has in the place of `number`. */
  exactTypeOf(
    result: Omit<Replacement, "range">,
    number: Expression,
    context: FixContext,
  ): ExactType | undefined;
  /** Whether `code` needs brackets to stand, with the same meaning, where `expression` does. */
  needsBrackets(code: string, expression: Expression, file: SourceFile): boolean;
}

export interface DocumentKind extends Syntax {
  /** The language id in VS Code. */
  id: string;
  /** The ids that other editors and extensions send. */
  aliases?: string[];
  /** The ids under which an editor that has no mode for this template opens it. */
  standIns?: string[];
  language: Language;
  /** For a template that writes out scripts: how the same text is read as those. */
  scripts?: DocumentKind;
  /** How the start of a file names its encoding, in the group `name`. */
  encodingDeclaration?: RegExp;
}
