import { defineConfig } from "vitest/config";

// These tests are slow, or need programs besides Node, which `.ci/run` installs.
export default defineConfig({
  test: {
    include: ["test/system/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
