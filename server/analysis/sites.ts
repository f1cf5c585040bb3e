// The places at which the rules are asked.
import { floatOf } from "../../shared/literal";
import { ownTables } from "../project/ownTables";
import {
  type CallExpression,
  type Expression,
  type NumberExpression,
  operandsOf,
  type Span,
  spanOf,
} from "../syntax/expression";
import type { Unit } from "../syntax/fileIr";
import { countingLoop } from "../syntax/loops";
import { roundsToNearest } from "./evaluation/ties";
import { isFloatLiteral } from "./fixes/arithmetic";
import { type Candidate, candidatesIn } from "./flow/candidates";
import { type Meaning, type MeaningKind, roundingsIn } from "./library/meaning";
import type { CallHandlers, Inspection, Report, Rule } from "./rules/rule";
import { placeText } from "./wording";

/** Fewer than 16 digits, with an exponent under 100, always survive in a double. */
const LONG_NUMBER = /\d(?:_?\d|\.\d){15}\d*|0x[\da-f_]{14}|(?<!x\w{1,13})[\d.]e[+-]?[\d_]{3}/i;

/** One rule's look at one place. */
export interface Look {
  rule: Rule;
  /** It is at a place in a routine as one call runs that, and not as any may. */
  isInCall?: boolean;
  /** The code that it looks at. */
  site: Span;
  report(): Report | undefined;
}

export function numbersIn({ expressions }: Unit): NumberExpression[] {
  return expressions.filter((expression) => expression.kind === "number");
}

export function looksAtCode(unit: Unit, rules: Rule[], inspection: Inspection): Look[] {
  const looks: Look[] = [];
  const numbers = numbersIn(unit.lower());
  const longNumbers = numbers.filter(({ text }) => text.length > 4 && LONG_NUMBER.test(text));
  const loops = unit.loops.flatMap((loop) => countingLoop(loop, inspection.file.ir.code) ?? []);
  for (const rule of rules) {
    const { floatLiteral, longLiteral, loop } = rule;
    if (floatLiteral)
      for (const number of numbers)
        looks.push({ rule, site: number, report: () => onLiteral(number, floatLiteral, inspection) });
    if (longLiteral)
      for (const number of longNumbers)
        looks.push({ rule, site: number, report: () => onLiteral(number, longLiteral, inspection) });
    if (loop)
      for (const found of loops)
        looks.push({ rule, site: found.condition, report: () => loop(found, inspection) });
  }
  for (const candidate of candidatesIn(unit, inspection.flow.graph)) {
    for (const rule of rules) {
      const { calls } = rule;
      if (calls?.[candidate.meaning.kind])
        looks.push({
          rule,
          isInCall: candidate.isInCall,
          site: candidate.callSite ?? candidate.call,
          report: () => onCandidate(calls, candidate, rules, inspection),
        });
    }
  }
  return looks;
}

function onCandidate(
  handlers: CallHandlers,
  { node, call, meaning, callSite }: Candidate,
  rules: Rule[],
  inspection: Inspection,
): Report | undefined {
  const report = inspection.flow.at(node, () => onCall(handlers, call, meaning, inspection));
  if (!report || !callSite) return report && !call.parent ? { ...report, fixes: undefined } : report;
  // What goes wrong only with this file's value is reported at its call. What goes wrong anyway is the other file's finding.
  const { message, evidence, trail = [], notes, example, pastLimit } = report;
  if (pastLimit || evidence?.grade !== "shown") return undefined;
  if (call.parent && isFaultOfHelper(call, meaning, report, rules, inspection)) return undefined;
  const name = "name" in callSite ? callSite.name : "the call";
  return {
    on: callSite,
    cause: spanOf(call),
    trail,
    notes,
    example,
    evidence,
    message: `In ${name}, ${placeText(call, inspection)}: ${message}`,
  };
}

/**
 * A helper that is warned of by itself needs no word at its callers. Nor does one that moves a tie by its own arithmetic
 * alone, which any caller's decimals can show, and which its own file's audit has once.
 */
function isFaultOfHelper(
  call: CallExpression,
  meaning: Meaning,
  { traced = call }: Report,
  rules: Rule[],
  inspection: Inspection,
): boolean {
  const isCalculatedHere = (part: Expression): boolean =>
    part.kind === "call" && (!part.home || operandsOf(part).some(isCalculatedHere));
  const isOwnTie =
    roundingsIn(meaning).some(({ mode }) => roundsToNearest(mode)) && !isCalculatedHere(traced);
  return rules.some(
    ({ calls }) => calls && onCall(calls, call, meaning, { ...inspection, isAudit: isOwnTie }),
  );
}

export function looksAtColumns(rules: Rule[], inspection: Inspection): Look[] {
  const { kind, name, language, project } = inspection;
  const path = project.path ?? name;
  // An untitled file may hold a model too, though no survey would take it.
  if (kind.embedding && !language.project.surveys(path)) return [];
  return rules.flatMap((rule) => {
    const { column } = rule;
    if (!column) return [];
    const { tables = [], notice } = ownTables(path, inspection, language.project);
    // Asking for the catalogue is what brings its notices.
    if (notice) project.catalogue();
    return tables.flatMap((table) =>
      table.columns.map((each) => ({ rule, site: each, report: () => column(each, table, inspection) })),
    );
  });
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
