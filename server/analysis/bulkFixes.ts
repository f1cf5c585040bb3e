// Applies many fixes to one text. A fix is made for the text as it is, so only fixes that have nothing to do with each
// other go in together, and the text is checked again before the next round.
import type { Span } from "../syntax/expression";
import { syntaxErrorsIn } from "../syntax/syntaxErrors";
import { preferredFix } from "./actions";
import type { Analysis } from "./analysis";
import { composeEdits, movedBy } from "./composeEdits";
import type { Finding } from "./finding";
import { applyEdits, type Edit } from "./fixes/fix";

/** Checks a version of the text. The findings and the analysis are good only inside `conclude`. */
export type Recheck = <Result extends object>(
  text: string,
  conclude: (findings: Finding[], analysis: Analysis) => Result,
) => Promise<Result>;

export interface FixRequest {
  /** Whether to apply the preferred fixes too, which change a result. */
  isUnsafe: boolean;
  /** The findings that are to be fixed. */
  choose(findings: Finding[], analysis: Analysis): Finding[];
}

export interface Fixed {
  /** On the text that was given. They never overlap. */
  edits: Edit[];
  /** The rule of each finding that was fixed. */
  rules: string[];
}

interface Fault extends Span {
  rule: string;
}

interface Candidate extends Fault {
  edits: Edit[];
  /** All the code that the fix changes or rests on. */
  extent: Span;
}

interface State {
  text: string;
  faults: Fault[];
  candidates: Candidate[];
  syntaxErrors: number;
}

/** A fix can bring a finding to light that its own had explained, but not for ever. */
const ROUNDS_FOR_EACH_FINDING = 4;

export async function fixAll(text: string, recheck: Recheck, request: FixRequest): Promise<Fixed> {
  const stateOf = (version: string): Promise<State> =>
    recheck(version, (findings, analysis) => ({
      text: version,
      faults: findings.map(({ rule, start, end }) => ({ rule, start, end })),
      candidates: request
        .choose(findings, analysis)
        .flatMap((finding) => candidateOf(finding, analysis, request.isUnsafe) ?? []),
      syntaxErrors: syntaxErrorsIn(analysis.file, analysis.scripts?.file).length,
    }));
  const fixed: Fixed = { edits: [], rules: [] };
  let state = await stateOf(text);
  let refused: Fault[] = [];
  let mostAtOnce = Infinity;
  for (let rounds = ROUNDS_FOR_EACH_FINDING * state.candidates.length; rounds > 0; rounds--) {
    const open = state.candidates.filter((each) => !refused.some((other) => areSame(each, other)));
    const batch = independent(open).slice(0, mostAtOnce);
    if (batch.length === 0) break;
    const edits = batch.flatMap((candidate) => candidate.edits);
    const [before, after] = [state, await stateOf(applyEdits(state.text, edits))];
    const move = movedBy(edits);
    const isBroken = after.syntaxErrors > before.syntaxErrors;
    const failed = isBroken ? batch : batch.filter((each) => persists(each, before, after, move));
    if (isBroken && batch.length > 1) mostAtOnce = 1;
    else if (failed.length > 0) refused.push(...failed);
    else {
      fixed.edits = composeEdits(fixed.edits, edits, before.text);
      fixed.rules = fixed.rules.concat(batch.map(({ rule }) => rule));
      refused = refused.map((fault) => ({ rule: fault.rule, ...move(fault) }));
      state = after;
    }
  }
  return fixed;
}

/** The edits that `fixAll` would start with for a finding. */
export function bulkEditsOf(finding: Finding, analysis: Analysis, isUnsafe: boolean): Edit[] | undefined {
  const safe = finding.safeFix?.();
  const fix = safe ?? (isUnsafe ? preferredFix(finding, analysis) : undefined);
  // A note asks something of the user, such as to install a package, and the code would not run until then.
  return fix && !fix.notes?.length && fix.edits.length > 0 ? fix.edits : undefined;
}

function candidateOf(finding: Finding, analysis: Analysis, isUnsafe: boolean): Candidate | undefined {
  const edits = bulkEditsOf(finding, analysis, isUnsafe);
  const { rule, start, end, trail } = finding;
  return edits && { rule, start, end, edits, extent: hull([finding, ...edits, ...trail]) };
}

function hull(spans: Span[]): Span {
  const own = spans.filter(({ home }) => !home);
  return {
    start: own.reduce((least, { start }) => Math.min(least, start), Infinity),
    end: own.reduce((most, { end }) => Math.max(most, end), 0),
  };
}

function independent(candidates: Candidate[]): Candidate[] {
  const batch: Candidate[] = [];
  for (const candidate of candidates.toSorted((a, b) => a.extent.end - b.extent.end))
    if (candidate.extent.start > (batch.at(-1)?.extent.end ?? -1)) batch.push(candidate);
  return batch;
}

/** A fix that leaves its finding would be applied again in every round, and in every run. */
function persists(fix: Candidate, before: State, after: State, move: (span: Span) => Span): boolean {
  const place = hull([fix, ...fix.edits.filter(({ start, end }) => start <= fix.end && fix.start <= end)]);
  const countIn = ({ start, end }: Span, { faults }: State): number =>
    faults.filter((fault) => fault.rule === fix.rule && start <= fault.start && fault.end <= end).length;
  return countIn(move(place), after) >= countIn(place, before);
}

function areSame(a: Fault, b: Fault): boolean {
  return a.rule === b.rule && a.start === b.start && a.end === b.end;
}
