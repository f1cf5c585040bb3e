import { once } from "../../shared/once";
import type { Answer } from "../project/facts";
import { type Change, changeBetween, shifted } from "../syntax/change";
import { unchangedUnits } from "../syntax/dependencies";
import type { Span } from "../syntax/expression";
import type { FileIr, Unit } from "../syntax/fileIr";
import type { Analysis } from "./analysis";
import { type Finding, NO_FIXES } from "./finding";
import type { Verdict } from "./verdicts";
import { countsOf, takesCount } from "./witness/counts";

/** What the check of one unit came to. */
export interface Judged {
  verdicts: Verdict[];
  notices: Finding[];
}

interface Kept extends Judged {
  /** The formulas whose wrong results it asked to count, and whether it was let. */
  counts: [formula: string, isTaken: boolean][];
  /** The one that its fixes belong to. */
  analysis: Analysis | undefined;
}

/** Keeps what was found in each unit of one document, until that unit changes or one that it is linked to does. */
export class CheckCache {
  #results = new Map<Unit, Kept>();
  #last: { analysis: Analysis; standard: string; answers: Answer[] } | undefined;
  /** The names in this file that code of other files has asked for, in any check whose results are kept. */
  #askedFromOutside = new Set<string>();

  /**
   * Gives what `judge` gives for each unit, or `undefined` where it `pauses` on the way. `standard` spells out all else
   * that the results depend on.
   */
  renew(
    analysis: Analysis,
    standard: string,
    judge: (unit: Unit) => Judged,
    pauses: () => boolean,
  ): Judged[] | undefined {
    const { file, project, flow } = analysis;
    if (this.#last?.analysis !== analysis || this.#last.standard !== standard)
      this.#adopt(analysis, standard);
    const last = (this.#last = { analysis, standard, answers: this.#last?.answers ?? [] });
    const results: Judged[] = [];
    const units = [file.ir.outline, ...file.ir.units];
    for (const unit of units) {
      const kept = this.#results.get(unit);
      if (kept?.counts.every(([formula, isTaken]) => takesCount(formula, analysis) === isTaken)) {
        results.push(kept.analysis === analysis ? kept : revived(kept, analysis, () => judge(unit)));
        continue;
      }
      const [judged, counts] = countsOf(analysis, () => judge(unit));
      results.push(judged);
      // A place in another file rests on that file's text.
      for (const { finding } of judged.verdicts) for (const { home } of finding.trail) void home?.text;
      // An answer that the project has put off may have been the one that counts.
      if (!project.isCurrent()) continue;
      this.#results.set(unit, { ...judged, counts, analysis });
      last.answers = project.answers();
      for (const name of flow.graph.askedFromOutside) this.#askedFromOutside.add(name);
      flow.graph.askedFromOutside.clear();
      if (unit !== units.at(-1) && pauses()) return undefined;
    }
    return results;
  }

  forget(): void {
    this.#results = new Map();
    this.#askedFromOutside = new Set();
    if (this.#last) this.#last.answers = [];
  }

  /** Takes over the results that hold for another version of the text, or of the project. */
  #adopt({ file, project }: Analysis, standard: string): void {
    const last = this.#last;
    const isAlike = last?.standard === standard && last.analysis.project.told === project.told;
    // Code that was past a limit is noted while it is followed, so no result of such a file is kept.
    const isWhole = last?.analysis.file === file || last?.analysis.file.ir.passedLimits.length === 0;
    if (!last || !isAlike || !isWhole || !project.confirms(last.answers)) return this.forget();
    const before = last.analysis.file;
    const change = changeBetween(before.text, file.text);
    const pairs =
      before === file ? sameUnits(file.ir) : unchangedUnits(before, file, change, this.#askedFromOutside);
    const results = new Map<Unit, Kept>();
    for (const [earlier, unit] of pairs) {
      const kept = this.#results.get(earlier);
      if (kept) results.set(unit, moved(kept, change));
    }
    if (results.size === 0) this.forget();
    this.#results = results;
  }
}

function sameUnits({ outline, units }: FileIr): [Unit, Unit][] {
  return [outline, ...units].map((unit) => [unit, unit]);
}

const NO_FIX = (): undefined => undefined;

/** Without the fixes and the other files' texts, which would hold on to the old parse. */
function moved(kept: Kept, change: Change): Kept {
  if (kept.verdicts.length + kept.notices.length === 0 && !kept.analysis) return kept;
  const move = <Moved extends Span>(span: Moved): Moved => shifted(span, change);
  const verdicts = kept.verdicts.map(({ finding, on, parts, ...verdict }) => {
    const trail = finding.trail.map((step) =>
      step.home ? { ...step, home: { path: step.home.path, text: "" } } : move(step),
    );
    return {
      ...verdict,
      on: move(on),
      cause: typeof verdict.cause === "object" ? move(verdict.cause) : verdict.cause,
      parts: parts.map(move),
      finding: {
        ...move(finding),
        trail,
        example: undefined,
        fixes: NO_FIXES,
        safeFix: finding.safeFix && NO_FIX,
      },
    };
  });
  return { verdicts, notices: kept.notices.map(move), counts: kept.counts, analysis: undefined };
}

/** Fixes are seldom asked for, and then the unit is judged again. */
function revived({ verdicts, notices }: Kept, { project }: Analysis, judge: () => Judged): Judged {
  const again = once(judge);
  return {
    notices,
    verdicts: verdicts.map((verdict, index) => {
      const { finding } = verdict;
      const fresh = (): Finding | undefined => again().verdicts[index]?.finding;
      const trail = finding.trail.map((step) =>
        step.home ? { ...step, ...project.spanIn(step.home.path, step) } : step,
      );
      const safeFix: Finding["safeFix"] = finding.safeFix && (() => fresh()?.safeFix?.());
      return { ...verdict, finding: { ...finding, trail, fixes: () => fresh()?.fixes() ?? [], safeFix } };
    }),
  };
}
