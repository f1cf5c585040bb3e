import { type Accepted, coveringEntries, NONE_ACCEPTED } from "../baseline/matching";
import { uriOfPath } from "../node/readText";
import type { Baselines } from "./baselines";
import type { FixTask } from "./checkFile";
import type { CheckedFile } from "./checkRun";
import type { History } from "./history";
import { isFinding, type Problem } from "./report";

/** A file's findings under the chosen rules, by what becomes of them. */
export interface Sifted {
  reported: Problem[];
  inBaseline: Problem[];
  before: Problem[];
}

/** Which findings a run reports and fixes: `--rule`, the baseline and `--since`. */
export class Selection {
  constructor(
    readonly rules: string[] | undefined,
    readonly baselines: Baselines | undefined,
    readonly history: History | undefined,
  ) {}

  async sift(file: CheckedFile): Promise<Sifted> {
    const findings = file.result.problems.filter(
      (problem) => isFinding(problem) && (this.rules?.includes(problem.rule) ?? true),
    );
    if (findings.length === 0) return { reported: [], inBaseline: [], before: [] };
    const coveredBy = (accepted = NONE_ACCEPTED as Accepted): Set<Problem> => {
      const entries = coveringEntries(findings, accepted);
      return new Set(findings.filter((_, index) => entries[index]));
    };
    const inBaseline = coveredBy((await this.baselines?.above(file.path))?.acceptedIn(uriOfPath(file.path)));
    const rest = findings.filter((finding) => !inBaseline.has(finding));
    const before = coveredBy(rest.length > 0 ? await this.history?.acceptedIn(file) : undefined);
    return {
      reported: rest.filter((finding) => !before.has(finding)),
      inBaseline: [...inBaseline],
      before: rest.filter((finding) => before.has(finding)),
    };
  }

  /** `undefined` where there is nothing to fix, or a broken baseline may have accepted it. */
  async fixTaskFor(file: CheckedFile, isUnsafe: boolean): Promise<FixTask | undefined> {
    const { reported } = await this.sift(file);
    if (!reported.some(({ fixable }) => fixable || isUnsafe)) return undefined;
    const baseline = await this.baselines?.above(file.path);
    if (baseline?.error) return undefined;
    const accepted = [baseline?.acceptedIn(uriOfPath(file.path)), await this.history?.acceptedIn(file)];
    return { isUnsafe, rules: this.rules, accepted: accepted.filter((each) => each !== undefined) };
  }
}
