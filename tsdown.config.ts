import { defineConfig } from "tsdown";

export default defineConfig({
  entry: {
    index: "src/index.ts",
    bdd: "src/bdd/index.ts",
    cli: "src/cli/main.ts",
    worker: "src/experiment/worker.ts",
    guard: "src/experiment/guard.ts",
  },
  platform: "node",
  target: "node20",
  fixedExtension: false,
  dts: true,
  logLevel: "warn",
});
