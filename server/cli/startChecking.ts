import { statSync } from "node:fs";
import { orNothing } from "../node/errors";
import { tuneForCheck } from "../node/tuning";
import type { Surveys } from "./diskProjects";
import type { Target } from "./findFiles";
import { WorkerPool } from "./workerPool";

const SHORT_RUN = { files: 3_000, bytes: 300_000 };

/** Sets up for as much work as the targets may be. Call it before any grammar loads. */
export function startChecking(targets: Target[], surveys: Surveys = new Map()): WorkerPool {
  const isCounted = targets.length > 0 && targets.length <= SHORT_RUN.files;
  const sizeOf = ({ path }: Target): number => orNothing(() => statSync(path).size) ?? 0;
  const bytes = isCounted ? targets.reduce((sum, target) => sum + sizeOf(target), 0) : Infinity;
  const pool = new WorkerPool(bytes, surveys);
  // Only now that the engine has been loaded, whose bytecode suits V8's usual flags.
  tuneForCheck(bytes <= SHORT_RUN.bytes);
  return pool;
}
