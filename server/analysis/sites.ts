import { floatOf } from "../../shared/literal";
import { memoized, once } from "../../shared/once";
import { tablesOf } from "../project/survey";
import type { CallExpression, NumberExpression, Span } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { isFloatLiteral } from "./fixes/arithmetic";
import { handoversIn, type Judge, onHandover } from "./handovers";
import type { Meaning, MeaningKind } from "./library/meaning";
import type { CallHandlers, Inspection, Report, Rule } from "./rules/rule";

/** Fewer than 16 digits, with an exponent under 100, always survive in a double. */
const LONG_NUMBER = /\d(?:_?\d|\.\d){15}\d*|0x[\da-f_]{14}|(?<!x\w{1,13})[\d.]e[+-]?[\d_]{3}/i;

/** One rule's look at one place. */
export interface Look {
  rule: Rule;
  /** Where the literal, the name or the operator stands. */
  at: number;
  report(): Report | undefined;
}

export function longNumbersIn({ file }: Analysis, within?: Span): NumberExpression[] {
  return file.numbers(within, LONG_NUMBER);
}

/** The places in some code that a rule is asked about. The language's library knows how each kind of call is spelled. */
export function looksAtCode(inspection: Inspection, within?: Span): (rule: Rule) => Look[] {
  const { file, language } = inspection;
  const handovers = once(() => handoversIn(inspection, within));
  const longNumbers = once(() => longNumbersIn(inspection, within));
  const callsOf = memoized((kind: MeaningKind) => [
    ...file.calls(language.library.patternFor(kind), within),
    ...(kind === "comparison" ? file.branchTests(within) : []),
  ]);
  return (rule) => {
    const { floatLiteral, longLiteral, loop, calls = {} } = rule;
    const looks: Look[] = [];
    const add = ({ start }: Span, report: Look["report"]): unknown => looks.push({ rule, at: start, report });
    if (floatLiteral)
      for (const number of file.numbers(within))
        add(number, () => onLiteral(number, floatLiteral, inspection));
    if (longLiteral)
      for (const number of longNumbers()) add(number, () => onLiteral(number, longLiteral, inspection));
    if (loop) for (const found of file.loops(within)) add(found.condition, () => loop(found, inspection));
    for (const kind of Object.keys(calls) as MeaningKind[]) {
      const judge: Judge = (call, given) => {
        const meaning = given.evaluator.meaningOf(call);
        return meaning?.kind === kind ? onCall(calls, call, meaning, given) : undefined;
      };
      for (const call of callsOf(kind)) add(call.nameSpan, () => judge(call, inspection));
      for (const handover of handovers())
        add(handover.call.nameSpan, () => onHandover(handover, kind, judge, inspection));
    }
    return looks;
  };
}

export function looksAtColumns(inspection: Inspection): (rule: Rule) => Look[] {
  const { file, kind, name, language, project } = inspection;
  return (rule) => {
    const { column } = rule;
    const path = project.path ?? name;
    // An untitled file may hold a model too, though no survey would take it.
    if (!column || (kind.embedding && !language.project.surveys(path))) return [];
    const { tables = [], notice } = tablesOf(path, file.text, language.project);
    // Asking for the catalogue is what brings its notices.
    if (notice) project.catalogue();
    return tables.flatMap((table) =>
      table.columns.map((each) => ({ rule, at: each.start, report: () => column(each, table, inspection) })),
    );
  };
}

function onCall<Kind extends MeaningKind>(
  handlers: CallHandlers,
  call: CallExpression,
  meaning: Meaning<Kind>,
  inspection: Inspection,
): Report | undefined {
  return handlers[meaning.kind]?.(call, meaning, inspection);
}

function onLiteral(
  number: NumberExpression,
  judge: NonNullable<Rule["floatLiteral"]>,
  inspection: Inspection,
): Report | undefined {
  if (isFloatLiteral(number)) return judge(number, inspection);
  // The imaginary part of a Complex is a float too, but no fix fits it.
  const literal = floatOf(number.literal);
  const report = literal && judge({ ...number, literal }, inspection);
  return report && { on: number, message: report.message };
}
