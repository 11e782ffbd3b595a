import { defineConfig } from "vitest/config";

// These tests need programs besides Node. `.ci/run` installs them.
export default defineConfig({
  test: {
    include: ["test/system/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
