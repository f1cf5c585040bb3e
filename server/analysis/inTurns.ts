import type { FactsOf } from "../project/facts";
import { type Project, settle } from "../project/project";
import type { Analyser, Analysis } from "./analysis";
import { type CheckOptions, checkUntil } from "./check";
import type { Finding } from "./finding";
import type { CheckCache } from "./checkCache";

/** How a long text is checked, so that it holds nothing up. */
export interface Pace {
  turnMilliseconds: number;
  betweenTurns?(): Promise<void>;
}

export interface Means {
  analyser: Analyser;
  project: Project | undefined;
  factsOf: FactsOf;
  options: Omit<CheckOptions, "cache">;
  /** It goes with the analyser, so that a text with its fixes is judged only where they are. */
  cache: CheckCache;
  pace: Pace;
}

/** Checks a text that is not being edited. `conclude` may be called again, if it asks the project for more. */
export async function checkInTurns<Result extends object>(
  text: string,
  { analyser, project, factsOf, options, cache, pace }: Means,
  conclude: (findings: Finding[], analysis: Analysis) => Result,
): Promise<Result> {
  const turn = (): Result | undefined => {
    const analysis = analyser.analyse(text, factsOf);
    const findings = checkUntil(performance.now() + pace.turnMilliseconds, analysis, { ...options, cache });
    return findings && conclude(findings, analysis);
  };
  await analyser.prepare(text);
  for (;;) {
    const result = await settle(project, turn);
    if (result) return result;
    await pace.betweenTurns?.();
  }
}
