import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Real Ruby takes seconds to start, and longer on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
