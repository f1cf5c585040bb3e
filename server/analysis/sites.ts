import { floatOf } from "../../shared/literal";
import { memoized, once } from "../../shared/once";
import { summaryOf } from "../project/survey";
import type { Table } from "../project/tables";
import type { CallExpression, NumberExpression } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { isFloatLiteral } from "./fixes/arithmetic";
import { type Handover, handoversIn, type Judge, onHandover } from "./handovers";
import type { Meaning, MeaningKind } from "./library/meaning";
import type { CallHandlers, Inspection, Report, Rule } from "./rules/rule";

/** Fewer than 16 digits, with an exponent under 100, always survive in a double. */
const LONG_NUMBER = /\d(?:_?\d|\.\d){15}\d*|0x[\da-f_]{14}|(?<!x\w{1,13})[\d.]e[+-]?[\d_]{3}/i;

interface Sites {
  longNumbers(): NumberExpression[];
  calls(kind: MeaningKind): CallExpression[];
  tables(): Table[];
  handovers(): Handover[];
}

/** The places that rules are asked about. The language's library knows how each kind of call is spelled. */
export function sitesIn(analysis: Analysis): Sites {
  const { file, kind, name, language, project } = analysis;
  return {
    tables() {
      // An untitled file may hold a model too, though no survey would take it.
      const reader = kind.embedding ? language.project : { ...language.project, surveys: () => true };
      const { tables = [], notice } = summaryOf(project.path ?? name, file.text, reader);
      // Asking for the catalogue is what brings its notices.
      if (notice) project.catalogue();
      return tables;
    },
    handovers: once(() => handoversIn(analysis)),
    longNumbers: once(() => file.numbers(undefined, LONG_NUMBER)),
    calls: memoized((meaning) => [
      ...file.calls(language.library.patternFor(meaning)),
      ...(meaning === "comparison" ? file.branchTests() : []),
    ]),
  };
}

export function reportsOf(rule: Rule, sites: Sites, inspection: Inspection): (Report | undefined)[] {
  const { floatLiteral, longLiteral, loop, column, calls = {} } = rule;
  const { file } = inspection;
  return [
    ...(floatLiteral ? file.numbers().map((number) => onLiteral(number, floatLiteral, inspection)) : []),
    ...(longLiteral ? sites.longNumbers().map((number) => onLiteral(number, longLiteral, inspection)) : []),
    ...(loop ? file.loops().map((found) => loop(found, inspection)) : []),
    ...(column
      ? sites.tables().flatMap((table) => table.columns.map((each) => column(each, table, inspection)))
      : []),
    ...(Object.keys(calls) as MeaningKind[]).flatMap((kind) => {
      const judge: Judge = (call, given) => {
        const meaning = given.evaluator.meaningOf(call);
        return meaning?.kind === kind ? onCall(calls, call, meaning, given) : undefined;
      };
      return [
        ...sites.calls(kind).map((call) => judge(call, inspection)),
        ...sites.handovers().map((handover) => onHandover(handover, kind, judge, inspection)),
      ];
    }),
  ];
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
