import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/system/**"],
    setupFiles: ["test/support/seed.ts"],
    testTimeout: 60_000,
    // Sharing modules between files saves loading the WebAssembly solvers again for each.
    isolate: false,
    maxWorkers: "100%",
  },
});
