import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    env: { XDG_CACHE_HOME: join(tmpdir(), "floatlens-test-cache") },
    include: ["test/**/*.test.ts"],
    // By default one core is left idle.
    maxWorkers: availableParallelism(),
    // Real Ruby takes seconds to start, and longer on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
