import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createResultsFile } from "../../src/experiment/results-file.ts";
import { parseJsonLines } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { toyResult } from "../support/toy-problem.ts";

const result = toyResult("a", "m", "optimal", 7);

test("results are on disk at once, and every earlier run is kept, even with a torn last line", async () => {
  const folder = join(scratchFolder(), "new", "run");
  const backups = [];
  for (const instance of ["a", "b", "c"]) {
    const file = await createResultsFile(folder);
    file.append({ ...result, instance });
    expect(parseJsonLines(readFileSync(file.path, "utf8"))).toEqual([{ ...result, instance }]);
    file.close();
    appendFileSync(file.path, '{"inst');
    backups.push(file.backup);
  }
  expect(backups.map((path) => path && readFileSync(path, "utf8").slice(13, 14))).toEqual([
    undefined,
    "a",
    "b",
  ]);
});

test.each(["my notes", '{"instance":"a","mine":1}\n', `${JSON.stringify(result)}\nmy notes\n`])(
  "a file holding %j is left alone",
  async (text) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "results.jsonl"), text);
    await expect(createResultsFile(folder)).rejects.toThrow("not from an earlier comparison");
    expect(readdirSync(folder)).toEqual(["results.jsonl"]);
    expect(readFileSync(join(folder, "results.jsonl"), "utf8")).toBe(text);
  },
);
