import { parentPort } from "node:worker_threads";
import { checkFile, type FileTask } from "./checkFile";

let previous: Promise<unknown> = Promise.resolve();

parentPort?.on("message", (task: FileTask) => {
  previous = previous.then(async () => parentPort?.postMessage(await checkFile(task)));
});
