import { availableParallelism } from "node:os";

const MOST_WORKERS = 7;
/** Enough to keep a worker busy while this thread is inside a long file. */
export const QUEUE_LENGTH = 48;
export const MOST_THREADS = Math.min(availableParallelism(), MOST_WORKERS + 1);
