// All that needs the parser or the rules. It is a bundle of its own, which a run from the cache never loads, and
// which each worker thread runs.
import { parentPort, workerData } from "node:worker_threads";
import { checkFile, type FileTask } from "./checkFile";
import { catchUp, resumeFrom, type Surveys } from "./diskProjects";

export { catchUp, checkFile, resumeFrom };
export { History } from "./history";
export { unifiedDiff } from "./unifiedDiff";
export { runRepro, runWhy } from "./atLine";
export { runExplain } from "./explain";
export { formatSarif } from "./formats/sarif";
export { describeRules, levelsToRun } from "./rules";

let previous: Promise<unknown> = Promise.resolve();

if (parentPort) resumeFrom(workerData as Surveys);
parentPort?.on("message", (task: FileTask) => {
  previous = previous.then(async () => parentPort?.postMessage(await checkFile(task)));
});
