import { defineConfig } from "tsdown";

export default defineConfig({
  entry: {
    index: "src/index.ts",
    bdd: "src/bdd/index.ts",
    cli: "src/cli/main.ts",
    worker: "src/worker.ts",
    guard: "src/experiment/guard.ts",
  },
  platform: "node",
  target: "node20",
  fixedExtension: false,
  dts: true,
  // Every process needs zod at once, and loading its many files takes longer than starting Node.
  deps: { alwaysBundle: ["zod"], onlyBundle: false },
  copy: [{ from: "node_modules/zod/LICENSE", rename: "zod.LICENSE" }],
  logLevel: "warn",
});
