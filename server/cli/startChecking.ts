import { statSync } from "node:fs";
import { orNothing } from "../node/errors";
import { tuneForShortRun } from "../node/tuning";
import type { Target } from "./findFiles";
import { WorkerPool } from "./workerPool";

const SHORT_RUN = { files: 3_000, bytes: 1_000_000 };

/** Sets up for as much work as the targets may be. Call it before any grammar loads. */
export function startChecking(targets: Target[]): WorkerPool {
  if (targets.length === 0 || targets.length > SHORT_RUN.files) return new WorkerPool(Infinity);
  const sizes = targets.map(({ path }) => orNothing(() => statSync(path).size) ?? 0);
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  if (bytes <= SHORT_RUN.bytes) tuneForShortRun();
  return new WorkerPool(bytes);
}
