import type { Connection, WorkDoneProgressReporter } from "vscode-languageserver";
import { withCommas } from "../../shared/withCommas";
import type { SurveyWatcher } from "../project/project";

/** A survey that is over sooner would only make the status bar flicker. */
export const QUIET_MILLISECONDS = 500;
const REPORT_GAP_MILLISECONDS = 200;

/** Shows how far a long survey of a project has come, in a client that can. */
export function showIndexing({ window }: Pick<Connection, "window">): SurveyWatcher {
  return (ended, counts) => {
    let reporter: WorkDoneProgressReporter | undefined;
    let isOver = false;
    const report = (): void => {
      const { read, left } = counts();
      reporter?.report(
        Math.floor((100 * read) / Math.max(read + left, 1)),
        `indexing, ${withCommas(read)} of ${withCommas(read + left)} files`,
      );
      timer = setTimeout(report, REPORT_GAP_MILLISECONDS);
    };
    const begin = async (): Promise<void> => {
      reporter = await window.createWorkDoneProgress().catch(() => undefined);
      reporter?.begin("Float Lens", 0, "indexing");
      if (isOver) reporter?.done();
      else report();
    };
    let timer = setTimeout(() => void begin(), QUIET_MILLISECONDS);
    const end = (): void => {
      isOver = true;
      clearTimeout(timer);
      reporter?.done();
    };
    ended.then(end, end);
  };
}
