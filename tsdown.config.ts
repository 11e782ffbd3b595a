import { defineConfig } from "tsdown";

// Loading code is most of what `solve` does with a small file, so the build spares it many files and many bytes.
const BUNDLED = ["commander", "d3-random", "fastest-levenshtein", "flatqueue", "pure-rand", "zod"];
/** Modules that are loaded together, each group as one file. The first group that matches wins. */
const CHUNKS: Readonly<Record<string, RegExp>> = {
  solving:
    /\/src\/(input\/(index|json|graphology)\.ts|experiment\/solve\.ts|report\/(solve|errors|bound)-text\.ts)$|\/src\/core\//,
  shared: /\/src\/(backends\/(index|hand-over)|problems\/(rules|grid-[\w-]+|fault-[\w-]+))\.ts$/,
  commands: /\/src\/cli\/(solve|input-options|run-options|output|exit|progress)\.ts$/,
  cover: /\/src\/(cover\/(?!pageb\/second-stage)|problems\/cover-problem)/,
};

/** Node decodes and scans a file faster if it is all ASCII. */
function escaped(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export default defineConfig({
  entry: {
    index: "src/index.ts",
    bdd: "src/bdd/index.ts",
    cli: "src/cli/main.ts",
    worker: "src/worker.ts",
    guard: "src/experiment/guard.ts",
    host: "src/experiment/own/host.ts",
  },
  platform: "node",
  target: "node20",
  fixedExtension: false,
  dts: true,
  // Names are kept, for stack traces and profiles.
  minify: { compress: true, mangle: false },
  deps: { alwaysBundle: BUNDLED.map((name) => new RegExp(`^${name}(/|$)`)), onlyBundle: false },
  copy: BUNDLED.map((name) => ({ from: `node_modules/${name}/LICENSE*`, rename: `${name}.LICENSE` })),
  outputOptions: {
    codeSplitting: {
      groups: Object.entries(CHUNKS).map(([name, pattern], place) => ({
        name,
        priority: -place,
        test: (path: string): boolean => !path.endsWith(".d.ts") && pattern.test(path),
      })),
    },
  },
  plugins: [
    {
      name: "ascii",
      generateBundle(_, files): void {
        for (const file of Object.values(files))
          if (file.type === "chunk" && file.fileName.endsWith(".js")) file.code = escaped(file.code);
      },
    },
  ],
  logLevel: "warn",
});
