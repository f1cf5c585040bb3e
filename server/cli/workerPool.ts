import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { checkFile, type FileResult, type FileTask } from "./checkFile";

interface Job {
  task: FileTask;
  resolve(result: FileResult | Promise<FileResult>): void;
}

/** A thread takes about as long to start as this many bytes take to check. */
const BYTES_FOR_EACH_WORKER = 300_000;
const MOST_WORKERS = 7;
/** Enough to keep a worker busy while this thread is inside a long file. */
export const QUEUE_LENGTH = 48;
export const MOST_THREADS = Math.min(availableParallelism(), MOST_WORKERS + 1);

/** Checks files on this thread, and on others too once there is enough work. */
export class WorkerPool {
  /** Each with its jobs, which it answers in order. */
  readonly #workers = new Map<Worker, Job[]>();
  #started = 0;
  #bytes = 0;
  #turn: Promise<unknown> = Promise.resolve();

  readonly check = (task: FileTask): Promise<FileResult> => {
    this.#bytes += task.bytes.length;
    if (this.#started < MOST_THREADS - 1 && this.#bytes > BYTES_FOR_EACH_WORKER * (this.#started + 1))
      this.#start();
    // The choice waits for its turn, so that it sees which workers have answered meanwhile.
    return new Promise((resolve) => (this.#turn = this.#turn.then(() => this.#assign({ task, resolve }))));
  };

  async close(): Promise<void> {
    await Promise.all([...this.#workers.keys()].map((worker) => worker.terminate()));
  }

  async #assign(job: Job): Promise<void> {
    const [worker, jobs] = [...this.#workers].find(([, { length }]) => length < QUEUE_LENGTH) ?? [];
    if (worker && jobs) {
      jobs.push(job);
      return worker.postMessage(job.task);
    }
    job.resolve(await checkFile(job.task));
    await setImmediate();
  }

  #start(): void {
    this.#started++;
    const worker = new Worker(join(__dirname, "checkWorker.js"));
    const jobs: Job[] = [];
    this.#workers.set(worker, jobs);
    worker.on("message", (result: FileResult) => jobs.shift()?.resolve(result));
    // Whatever ended it, this thread does what it left.
    worker.on("error", () => undefined);
    worker.on("exit", () => {
      this.#workers.delete(worker);
      for (const { task, resolve } of jobs.splice(0)) resolve(checkFile(task));
    });
  }
}
