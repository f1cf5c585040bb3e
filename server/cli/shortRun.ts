import { statSync } from "node:fs";
import { orNothing } from "../node/errors";
import type { Target } from "./findFiles";

const MOST = { files: 3_000, bytes: 20_000_000, bytesInOneFile: 1_000_000 };

/** Has V8 compile less thoroughly, unless there is enough work to repay it. Call it before any grammar loads. */
export async function tuneIfShort(targets: Target[]): Promise<void> {
  if (targets.length === 0 || targets.length > MOST.files) return;
  const sizes = targets.map(({ path }) => orNothing(() => statSync(path).size) ?? 0);
  if (Math.max(...sizes) > MOST.bytesInOneFile || sizes.reduce((sum, size) => sum + size, 0) > MOST.bytes)
    return;
  (await import("../node/tuning")).tuneForShortRun();
}
