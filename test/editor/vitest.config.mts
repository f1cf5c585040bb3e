import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/editor/*.editor.ts"],
    globalSetup: "test/editor/support/setup.ts",
    reporters: "verbose",
    // One editor at a time is as much as a small machine can run steadily.
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
