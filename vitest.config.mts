import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    env: { XDG_CACHE_HOME: join(tmpdir(), "floatlens-test-cache") },
    include: ["test/**/*.test.ts"],
    // Each worker then loads and warms up the analysis once, and not for every file.
    isolate: false,
    unstubEnvs: true,
    // By default one core is left idle.
    maxWorkers: availableParallelism(),
    // Real Ruby takes seconds to start, and longer on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
