import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { FileResult, FileTask } from "./checkFile";
import type { Surveys } from "./diskProjects";
import { ENGINE_PATH, loadEngine } from "./loadEngine";
import { MOST_THREADS, QUEUE_LENGTH } from "./threads";

interface Job {
  task: FileTask;
  resolve(result: FileResult | Promise<FileResult>): void;
}

/** A thread takes about as long to start and warm up as this many bytes take to check. */
export const BYTES_FOR_EACH_WORKER = 2_000_000;
/** Enough to judge the rest of the run by. */
const SAMPLE_BYTES = 250_000;
/** A queue is kept so short that the files that are left would fill each this many times. */
const QUEUES_LEFT = 3;

/** Checks files on this thread, and on others too once there is enough work. */
export class WorkerPool {
  /** Each with its jobs, which it answers in order. */
  readonly #workers = new Map<Worker, Job[]>();
  /** A worker starts from those that have been made by then. */
  readonly #surveys: Surveys;
  #started = 0;
  #bytes = 0;
  #queueLength = QUEUE_LENGTH;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly mostBytes: number,
    surveys: Surveys,
  ) {
    this.#surveys = new Map(surveys);
    loadEngine().resumeFrom(surveys);
  }

  // The choice waits for its turn, so that it sees which workers have answered meanwhile.
  readonly check = (task: FileTask): Promise<FileResult> =>
    new Promise((resolve) => (this.#turn = this.#turn.then(() => this.#assign({ task, resolve }))));

  /** Starts a thread where what is left of the run, going by the part that is done, would repay it. */
  noteProgress(done: number, total: number): void {
    // Or this thread would end the run waiting for a worker's long queue.
    this.#queueLength = Math.min(QUEUE_LENGTH, Math.ceil((total - done) / (QUEUES_LEFT * MOST_THREADS)));
    if (this.#bytes < SAMPLE_BYTES || this.#started >= MOST_THREADS - 1) return;
    const bytesLeft = Math.min((this.#bytes / done) * (total - done), this.mostBytes - this.#bytes);
    if (bytesLeft > BYTES_FOR_EACH_WORKER * (this.#started + 1)) this.#start();
  }

  async close(): Promise<void> {
    await Promise.all([...this.#workers.keys()].map((worker) => worker.terminate()));
  }

  async #assign(job: Job): Promise<void> {
    const { bytes, earlier } = job.task;
    const [worker, jobs] = [...this.#workers].find(([, { length }]) => length < this.#queueLength) ?? [];
    if (worker && jobs) {
      this.#bytes += bytes.length;
      jobs.push(job);
      return worker.postMessage(job.task);
    }
    const result = await loadEngine().checkFile(job.task);
    for (const [key, survey] of result.news?.surveys ?? []) this.#surveys.set(key, survey);
    // To find that an earlier result stands is too little work for another thread.
    if (!earlier || result.basis?.digest !== earlier.basis?.digest) this.#bytes += bytes.length;
    job.resolve(result);
    // Lets in the workers' answers.
    if (this.#workers.size > 0) await setImmediate();
  }

  #start(): void {
    this.#started++;
    const worker = new Worker(ENGINE_PATH, { workerData: this.#surveys });
    const jobs: Job[] = [];
    this.#workers.set(worker, jobs);
    worker.on("message", (result: FileResult) => jobs.shift()?.resolve(result));
    // Whatever ended it, this thread does what it left.
    worker.on("error", () => undefined);
    worker.on("exit", () => {
      this.#workers.delete(worker);
      for (const { task, resolve } of jobs.splice(0)) resolve(loadEngine().checkFile(task));
    });
  }
}
