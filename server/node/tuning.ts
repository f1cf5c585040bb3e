// V8's defaults suit a long computation that has the machine to itself. No flag here changes a result.
import { PerformanceObserver } from "node:perf_hooks";
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

/** With less, one hover in thirty meets a collection. */
const YOUNG_HEAP_BYTES = 12 * 2 ** 20;
/** A later one may have dropped a flag, and would say so on standard error. */
const NEWEST_V8_TRIED = 13;

export function tuneForServer(): void {
  leaveParserUnoptimised();
  keepHeapSmall();
  // Work that the optimising compiler does on barely warm code holds up requests. Node 20 has other flags for it.
  if (process.versions.v8.startsWith("11.3.")) {
    setFlagsFromString("--ticks-before-optimization=60");
    setFlagsFromString("--max-bytecode-size-for-early-opt=0");
  } else setFlagsFromString("--invocation-count-for-turbofan=30000");
}

export function tuneForCheck(isShort: boolean): void {
  if (parseInt(process.versions.v8, 10) > NEWEST_V8_TRIED) return;
  // Inlining costs the compiler more than it saves, even in a check of many megabytes.
  setFlagsFromString("--no-turbo-inlining");
  if (isShort) leaveParserUnoptimised();
}

/** To optimise it takes longer than it saves in a short run, and delays a first hover by a third. */
function leaveParserUnoptimised(): void {
  setFlagsFromString("--no-wasm-dynamic-tiering");
  setFlagsFromString("--no-wasm-tier-up");
}

/** Left alone, V8 keeps some 80 MB of garbage to save a few milliseconds. */
function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=20");
  const collections = new PerformanceObserver(() => {
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
    if (young && young.space_size < YOUNG_HEAP_BYTES) return;
    // Its largest size cannot be set once the process runs, but its growth can be stopped.
    setFlagsFromString("--semi-space-growth-factor=1");
    collections.disconnect();
  });
  collections.observe({ type: "gc" });
}
