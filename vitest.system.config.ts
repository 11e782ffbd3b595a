import { defineConfig } from "vitest/config";
import { SLOW } from "./vitest.config.ts";

// These tests are slow, or need programs besides Node, which `.ci/run` installs.
export default defineConfig({
  test: {
    include: SLOW,
    setupFiles: ["test/support/seed.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
