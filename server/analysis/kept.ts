import { memoized, once } from "../../shared/once";
import { derive, type Premise, singlesOf } from "../../shared/premises";
import { Answer } from "../project/facts";
import { type Change, shifted } from "../syntax/change";
import type { Span } from "../syntax/expression";
import type { History } from "../syntax/history";
import { Lasting, type Part } from "../syntax/part";
import type { PassedLimit } from "../syntax/passedLimit";
import type { Analysis } from "./analysis";
import { type Finding, NO_FIXES } from "./finding";
import type { Fix } from "./fixes/fix";
import type { Verdict } from "./verdicts";
import { Count, takesCount } from "./witness/counts";

/** What the check of some lines came to. */
export interface Judged {
  verdicts: Verdict[];
  notices: Finding[];
  /** Lines that have any are judged after every edit. */
  passedLimits: PassedLimit[];
}

interface Stretch extends Judged {
  /** Of the parts that it is made of. */
  texts: Lasting[];
  lasting: Lasting[];
  /** In the order in which they must be asked again. */
  others: (Answer | Count)[];
}

/** Fewer characters are not worth a search of their own. */
const SHORTEST_STRETCH = 300;
/** A stretch that rests on more is judged after every edit. */
const MOST_PREMISES = 5_000;

/** Keeps what was found in each stretch of one document, for as long as all that it rests on holds. */
export class KeptFindings {
  #stretches: Stretch[] = [];
  #terms: unknown[] = [];

  /**
   * Gives what `judge` would give for the whole file, or `undefined` where it `pauses` on the way. `standard` spells
   * out all else that it depends on.
   */
  renew(
    analysis: Analysis,
    history: History,
    standard: string,
    judge: (within: Span) => Judged,
    pauses: () => boolean,
  ): Judged[] | undefined {
    const { project, file } = analysis;
    const terms = [history, standard, project.told];
    if (terms.some((term, index) => term !== this.#terms[index])) this.forget();
    this.#terms = terms;
    const changes = history.takeChanges();
    if (changes.length > 0)
      this.#stretches = this.#stretches.filter(({ lasting }) => lasting.every((each) => history.holds(each)));
    for (const change of changes) for (const stretch of this.#stretches) move(stretch, change);

    const { leaves } = history;
    const standing = new Map(this.#stretches.map((stretch) => [stretch.texts[0], stretch]));
    const standingAt = (index: number): Stretch | undefined => {
      const stretch = standing.get(leaves[index]?.text);
      const isWhole = stretch?.texts.every((text, offset) => leaves[index + offset]?.text === text);
      return stretch && isWhole && breaksAt(index + stretch.texts.length) ? stretch : undefined;
    };
    // No pattern looks across the start of a line for the rest of a call.
    const breaksAt = (index: number): boolean => {
      const [before, after] = [leaves[index - 1], leaves[index]];
      return !before || !after || file.text.slice(before.end, after.start).includes("\n");
    };
    const endOfStretchFrom = (first: number): number => {
      const isLong = (end: number): boolean =>
        (leaves[end - 1]?.end ?? 0) - (leaves[first]?.start ?? 0) >= SHORTEST_STRETCH;
      let end = first + 1;
      while (end < leaves.length && !(breaksAt(end) && (isLong(end) || standingAt(end)))) end++;
      return end;
    };

    const confirms = confirmer(analysis);
    const stretches: Stretch[] = [];
    const results: Judged[] = [];
    for (let first = 0; first < leaves.length;) {
      const earlier = standingAt(first);
      const end = earlier ? first + earlier.texts.length : endOfStretchFrom(first);
      const within = { start: leaves[first - 1]?.end ?? 0, end: leaves[end - 1]?.end ?? 0 };
      if (earlier?.others.every(confirms)) {
        stretches.push(earlier);
        results.push(revived(earlier, analysis, () => judge(within)));
      } else {
        const { result, premise } = derive(() => judge(within));
        // An answer that the project has put off may have been the one that counts.
        if (project.isCurrent())
          stretches.push(stretchOf(result, leaves.slice(first, end), premise, history));
        results.push(result);
        if (end < leaves.length && pauses()) {
          for (const stretch of stretches) standing.set(stretch.texts[0], stretch);
          this.#stretches = [...standing.values()];
          return undefined;
        }
      }
      first = end;
    }
    this.#stretches = stretches;
    return results;
  }

  forget(): void {
    this.#stretches = [];
  }
}

function confirmer(analysis: Analysis): (premise: Answer | Count) => boolean {
  const confirms = memoized((answer: Answer) => analysis.project.confirms(answer));
  return (premise) =>
    premise instanceof Count ? takesCount(premise.formula, analysis) === premise.isTaken : confirms(premise);
}

/** Without the fixes and the other files' texts, which would hold on to the parse. */
function stretchOf(
  { verdicts, notices, passedLimits }: Judged,
  parts: Part[],
  premise: Premise | undefined,
  history: History,
): Stretch {
  const premises = singlesOf(premise);
  const others = premises.filter((each) => each instanceof Answer || each instanceof Count);
  const isFragile = premises.length > MOST_PREMISES || passedLimits.length > 0;
  return {
    verdicts: verdicts.map((verdict) => ({ ...verdict, finding: withoutParse(verdict.finding) })),
    notices,
    passedLimits,
    texts: parts.map(({ text }) => text),
    lasting: isFragile ? [history.wholeText] : premises.filter((each) => each instanceof Lasting),
    // To ask for a count takes one, so only a stretch that stands otherwise may ask.
    others: others.sort((a, b) => Number(a instanceof Count) - Number(b instanceof Count)),
  };
}

const NO_FIX = (): undefined => undefined;

function withoutParse(finding: Finding): Finding {
  return {
    ...finding,
    trail: finding.trail.map((step) =>
      step.home ? { ...step, home: { path: step.home.path, text: "" } } : step,
    ),
    fixes: NO_FIXES,
    safeFix: finding.safeFix && NO_FIX,
  };
}

/** Fixes are seldom asked for, and then the stretch is judged again. */
function revived(
  { verdicts, notices, passedLimits }: Stretch,
  { project }: Analysis,
  judge: () => Judged,
): Judged {
  if (verdicts.length === 0) return { verdicts, notices, passedLimits };
  const again = once(judge);
  return {
    notices,
    passedLimits,
    verdicts: verdicts.map((verdict, index) => {
      const { finding } = verdict;
      const fresh = (): Finding | undefined => again().verdicts[index]?.finding;
      const trail = finding.trail.map((step) =>
        step.home ? { ...step, ...project.spanIn(step.home.path, step) } : step,
      );
      const fixes = (): Fix[] => fresh()?.fixes() ?? [];
      const safeFix = finding.safeFix && ((): Fix | undefined => fresh()?.safeFix?.());
      return { ...verdict, finding: { ...finding, trail, fixes, safeFix } };
    }),
  };
}

function move(stretch: Stretch, change: Change): void {
  const moved = <Moved extends Span>(span: Moved): Moved => shifted(span, change);
  if (change.oldEnd === change.newEnd) return;
  stretch.notices = stretch.notices.map(moved);
  for (const verdict of stretch.verdicts) {
    verdict.finding = { ...moved(verdict.finding), trail: verdict.finding.trail.map(moved) };
    verdict.on = moved(verdict.on);
    verdict.parts = verdict.parts.map(moved);
  }
}
