// Calls that hand a fraction to a function of another file, where it may go wrong.
import {
  type CallExpression,
  definitionOf,
  type Expression,
  operandsOf,
  type Span,
} from "../syntax/expression";
import type { Routine } from "../syntax/structure/model";
import type { Analysis } from "./analysis";
import { WEIGHTS } from "./flow/tracing/making";
import type { MeaningKind } from "./library/meaning";
import type { Inspection, Report } from "./rules/rule";
import { placeText } from "./wording";

export interface Handover {
  call: CallExpression;
  routine: Routine;
}

/** Levels of an argument that are looked at for a sign of a fraction. */
const GLANCE_DEPTH = 4;
const PLAIN_STRING = /"[^"\n#\\]*"|'[^'\n\\]*'/g;
/** A variable that is given something other than a record, a function or an object. */
const MAY_HOLD_NUMBER = /=(?![=~>]| *(?:\{|await |async |new |function\b))(?<=([\w$]+)(?:: ?\w+)? *=)/g;

export function handoversIn(analysis: Analysis, within?: Span): Handover[] {
  const { file, program, project, flow } = analysis;
  const holdsFraction = (argument: Expression): boolean =>
    hintsAtFraction(argument, analysis) &&
    flow.termsOf(argument).some(({ weight }) => weight >= WEIGHTS.inexact);
  return (project.path === undefined ? [] : file.callsOut((args) => mayHint(args, analysis), within)).flatMap(
    (call) => {
      const given = operandsOf(call).filter((operand) => operand !== call.receiver);
      const routine = given.some(holdsFraction) ? program.calleeOf(call) : undefined;
      return routine?.home ? { call, routine } : [];
    },
  );
}

/** By their text, as most calls are not worth a look at their trees. */
function mayHint(args: string, analysis: Analysis): boolean {
  const { file, language } = analysis;
  const code = args.replace(PLAIN_STRING, "");
  if (/\.\d|\/|\b[A-Z_]{2,}\b/.test(code) || language.library.demotions().test(code)) return true;
  const names = code.match(/[\w$]+(?![\w$]|: )/g) ?? [];
  return names.some((name) => file.tree.hasKey(MAY_HOLD_NUMBER, name) || isKnownDecimal(name, analysis));
}

function isKnownDecimal(name: string, { project }: Analysis): boolean {
  return project.told(name) === "decimal" || project.catalogue().columnNamed(name)?.stored === "float";
}

/** Following every argument of every call would take longer than all the rules together. */
function hintsAtFraction(argument: Expression, analysis: Analysis, depth = 0): boolean {
  const { evaluator } = analysis;
  const value = definitionOf(argument);
  if (value.kind === "number") return value.text.includes(".");
  if (value.kind !== "name" && value.kind !== "call") return false;
  const meaning = evaluator.meaningOf(value);
  if (meaning?.kind === "division" || (meaning?.kind === "conversion" && meaning.target === "float"))
    return true;
  if (/(^|:)[A-Z_]{2,}$/.test(value.name)) return evaluator.evaluate(value).fractional === true;
  if (isKnownDecimal(value.name, analysis)) return true;
  return (
    meaning !== undefined &&
    depth < GLANCE_DEPTH &&
    operandsOf(value).some((operand) => hintsAtFraction(operand, analysis, depth + 1))
  );
}

export type Judge = (call: CallExpression, inspection: Inspection) => Report | undefined;

/** What goes wrong only with this argument is reported at this call. What goes wrong anyway is its own file's finding. */
export function onHandover(
  { call, routine }: Handover,
  kind: MeaningKind,
  judge: Judge,
  inspection: Inspection,
): Report | undefined {
  const { program, language, flow } = inspection;
  const inside = { ...inspection, flow: flow.inside(routine, call) };
  for (const site of program.fileOf(routine).calls(language.library.patternFor(kind), routine)) {
    const { message, evidence, trail = [], pastLimit } = judge(site, inside) ?? {};
    if (
      message === undefined ||
      pastLimit ||
      evidence?.grade !== "shown" ||
      judge(site, { ...inspection, isAudit: false })
    )
      continue;
    return { on: call, trail, message: `In ${call.name}, ${placeText(site, inspection)}: ${message}` };
  }
  return undefined;
}
