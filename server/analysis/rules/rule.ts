import type { Level } from "../../../shared/settings";
import type { Column, Table } from "../../project/tables";
import type { CallExpression, CountingLoop, Expression, Span } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import type { Grading } from "../evidence/evidence";
import type { FloatExpression } from "../fixes/arithmetic";
import type { Fix } from "../fixes/fix";
import type { Step } from "../flow/terms";
import type { Meaning, MeaningKind } from "../library/meaning";
import type { Example } from "../repro/example";

export interface Report {
  /** What is at fault. Other findings whose value rests on it are left out. */
  on: Expression;
  /** What to underline, where that is not all of it. */
  span?: Span;
  /** Two short sentences: the input with the wrong result and the right one, then the remedy. */
  message: string;
  /** By default it is shown. */
  evidence?: Grading;
  /** What else is worth knowing, such as how many values go wrong. These end the trail. */
  notes?: string[];
  /** The witness, for a script that shows the fault. */
  example?: Example | undefined;
  /** The arithmetic whose error it is, or the place in another file where the harm is done. Findings that share it, or a word for it, are one fault. */
  cause?: Span | string | undefined;
  /** From the source to the use. */
  trail?: Step[];
  /** The same call, with all that the flow found in the places of its operands. */
  traced?: Expression;
  /** It is no finding, but a notice that the code could not be checked. */
  pastLimit?: boolean;
  /** Best first. They are built only when asked for. */
  fixes?: () => (Fix | undefined)[];
  /** One that keeps the value and hides no bug, and so may be applied unasked. */
  safeFix?: () => Fix | undefined;
}

export interface Inspection extends Analysis {
  /** Otherwise what rests on a guess is not wanted, and need not be looked for. */
  isAudit: boolean;
  /** It is told each reason for which a rule keeps quiet. */
  onQuiet?: ((reason: string) => void) | undefined;
}

/** A rule is asked about each call that has a meaning for which it has a method. */
export type CallHandlers = {
  [Kind in MeaningKind]?: (
    call: CallExpression,
    meaning: Meaning<Kind>,
    inspection: Inspection,
  ) => Report | undefined;
};

/** The one definition of a rule. Its setting, and its entries in the configuration's schema and in SARIF, come from it. */
export interface Rule {
  id: string;
  summary: string;
  level: Level;
  /** Its findings explain no others, since it reports sound code too, or judges a value by one use alone. */
  isStrict?: boolean;
  floatLiteral?(number: FloatExpression, inspection: Inspection): Report | undefined;
  /** Only for one that is not just rounded: it has too many digits, or too large an exponent, to be sure of that. */
  longLiteral?(number: FloatExpression, inspection: Inspection): Report | undefined;
  loop?(loop: CountingLoop, inspection: Inspection): Report | undefined;
  calls?: CallHandlers;
  /** One that the file declares. */
  column?(column: Column, table: Table, inspection: Inspection): Report | undefined;
}
