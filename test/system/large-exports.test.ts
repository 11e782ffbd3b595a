import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { CLI } from "../support/cli.ts";

const mesh = { problem: "degradable-array", rows: 2048, columns: 2048, faults: [[1, 1]] };
const network = { problem: "spare-matching", primaries: 5e6, spares: 5e6, links: [[0, 0]], faults: [0] };

/** With a heap far smaller than the output. */
function piped(instance, format: string, reader: string) {
  const script = `set -o pipefail; "$0" --max-old-space-size=100 "$1" export - --format ${format} | ${reader}`;
  return spawnSync("bash", ["-c", script, process.execPath, CLI], {
    input: JSON.stringify(instance),
    encoding: "utf8",
  });
}

test.each([
  ["graphml", mesh, "grep -c -e '<node' -e '<edge'", 2048 * 2048 + 2 * 2048 * 2047],
  ["dot", network, "grep -c -e kind= -e ' -- '", 10_000_001],
])("the largest %s streams", (format, instance, reader, count) => {
  expect(piped(instance, format, reader)).toMatchObject({ status: 0, stdout: `${count}\n`, stderr: "" });
});

test("a reader may leave early", () => {
  expect(piped(mesh, "dot", "head -1")).toMatchObject({ status: 0, stdout: "graph {\n", stderr: "" });
});
