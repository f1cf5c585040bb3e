import type { Level, RuleId } from "../../../shared/settings";
import type { CallExpression, CountingLoop, Expression, Span } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import type { FloatExpression } from "../fixes/arithmetic";
import type { Fix } from "../fixes/fix";
import type { Cue } from "../languages/cues";
import type { Meaning } from "../languages/meaning";

export interface Report {
  /** What is at fault. Other findings whose value rests on it are left out. */
  on: Expression;
  /** What to underline, where that is not all of it. */
  span?: Span;
  /** The fact, then the remedy. */
  message: string;
  /** It is no finding, but a notice that the code could not be checked. */
  pastLimit?: boolean;
  /** Best first. They are built only when asked for. */
  fixes?: () => (Fix | undefined)[];
  /** One that keeps the value and hides no bug, and so may be applied unasked. */
  safeFix?: () => Fix | undefined;
}

export interface Rule {
  id: RuleId;
  summary: string;
  level: Level;
  /** The kinds of token that it can report on. The rest of the file is never lowered for it. */
  cues: Cue[];
  floatLiteral?(number: FloatExpression, analysis: Analysis): Report | undefined;
  call?(call: CallExpression, meaning: Meaning, analysis: Analysis): Report | undefined;
  loop?(loop: CountingLoop, analysis: Analysis): Report | undefined;
}
