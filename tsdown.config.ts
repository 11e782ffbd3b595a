import { defineConfig } from "tsdown";

// Loading code is most of what `solve` does with a small file, so the build spares it many files and many bytes.
const BUNDLED = ["commander", "d3-random", "fastest-levenshtein", "flatqueue", "pure-rand", "zod"];
const NEEDED_TO_SOLVE = [
  /\/src\/(core|graph|backends|cover|problems)\//,
  /\/src\/input\/(?!graphml|log\/|grid|matrix-market)/,
  /\/src\/experiment\/(solve|plan|run-method|method-spec|limits|group-by)\.ts/,
  /\/src\/report\/(solve-text|errors-text|text)\.ts/,
];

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
      groups: [
        { name: "bdd-engine", test: /\/src\/bdd\/(?!index)(?!.*\.d\.ts$)/, priority: 1 },
        {
          name: "solving",
          test: (path) => !path.endsWith(".d.ts") && NEEDED_TO_SOLVE.some((part) => part.test(path)),
        },
      ],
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
