import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    env: {
      XDG_CACHE_HOME: join(tmpdir(), "floatlens-test-cache"),
      // Each of the hundreds of Nodes that the tests start would read them, and none uses the network.
      NODE_EXTRA_CA_CERTS: "",
    },
    // As in `check`, inlining costs more than it saves.
    execArgv: ["--no-turbo-inlining", "--max-semi-space-size=64"],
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
