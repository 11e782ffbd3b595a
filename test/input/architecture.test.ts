import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readArchitecture } from "../../src/input/architecture.ts";
import { readInstances } from "../../src/input/index.ts";
import { folderOf, read, readPath, refusal, sample } from "./files.ts";

const memory = (...fields) => ({
  address: fields.map(([name, size, ...bits]) => ({ name, size, ...(bits.length > 0 && { bits }) })),
  spares: [{ name: "first", count: 2, replaces: [fields[0][0]] }],
});
const banks = memory(["bank", 4], ["row", 16], ["column", 32]);
const plain = memory(["row", 16], ["column", 32]);
const flat = memory(["row", 16, "address[8:5]"], ["column", 32, "address[4:1]", "address[0]^address[5]"]);
const wired = memory(["row", 16, "address[5:2]"], ["column", 32, "bit[2:0]", "address[1:0]"]);

const faultsOf = async (text, architecture, options = {}, name = "log.csv") =>
  JSON.stringify(
    (await read(name, text, { architecture, ...options })).instances.map(({ faults }) => faults),
  );

describe("an architecture", () => {
  test.each(readdirSync("instances/custom-memory/architectures"))("%s is a sample", async (file) => {
    expect(Object.keys(await readArchitecture(`sample:${file.replace(".json", "")}`))).toContain("spares");
  });

  test("a mistyped sample gets a suggestion", () =>
    expect(readArchitecture("sample:blockram")).rejects.toThrow('Did you mean "block-ram"?'));

  test.each([
    [{ ...plain, faults: [[1, 2]] }, 'an architecture has no "faults"'],
    [{ ...plain, problem: "memory-repair" }, "an architecture's problem is custom-memory"],
    [{ ...plain, spare: [] }, 'unknown key "spare"'],
    [[], "expected an architecture"],
    [memory(["row", 16, "address[2:0]"]), 'address[0].bits: field "row": 3 bits cannot make 16 values'],
    [memory(["row", 2, "address"]), 'address[0].bits: field "row": expected bits such as'],
    [memory(["row", 2, "a[1:0]^a[2]"]), 'address[0].bits: field "row": the sides of ^'],
    [
      memory(["row", 4, "a[1:0]"], ["column", 2, "a[0]^a[1]"]),
      'address[1].bits: field "column": its bit 0 only',
    ],
  ])("%j is refused", async (value, message) => {
    const path = join(folderOf({ "chip.json": JSON.stringify(value) }), "chip.json");
    await expect(readArchitecture(path)).rejects.toThrow(`chip.json: ${message}`);
  });

  test.each([
    [{ spareRows: 1 }, "leave out --spare-rows"],
    [{ columns: 8 }, "leave out --columns"],
    [{ problem: "memory-repair" }, "leave out --problem memory-repair"],
    [{ set: { frist: 1 } }, 'Did you mean "first"?'],
    [{ set: { first: -1 } }, "expected a count of spares"],
  ])("it clashes with %j", (options, message) =>
    expect(read("log.csv", "row,col\n1,2", { architecture: plain, ...options })).rejects.toThrow(message),
  );

  test("in a folder of logs it is skipped", async () => {
    const folder = folderOf({ "chip.json": JSON.stringify(plain), "log.csv": "row,col\n1,2" });
    const { instances } = await readPath(folder, { architecture: join(folder, "chip.json") });
    expect(instances).toMatchObject([{ problem: "custom-memory", name: "log", faults: [[1, 2]] }]);
  });
});

describe("a log", () => {
  test.each([
    ["COL,Bank_ID,WL,time\n0x1f,3,2,99", banks, {}, "[[[3,2,31]]]"],
    ["BA row col\n1 * *\n0 2 *", banks, {}, "[[[1,null,null],[0,2,null]]]"],
    ["die,bank,row,col\nA,0,1,2\nB,1,1,1\nA,0,1,2", banks, { groupBy: ["die"] }, "[[[0,1,2]],[[1,1,1]]]"],
    ["bank,row,col\n4,16,1", banks, { indexBase: 1 }, "[[[3,15,0]]]"],
    ["bank,x,y\n1,2,3", banks, { rowField: "y", columnField: "x" }, "[[[1,3,2]]]"],
    ["3,4,5\n0,1,*", banks, {}, "[[[3,4,5],[0,1,null]]]"],
    ["bank,row,col\n", banks, {}, "[[]]"],
    ["row,col\n3,4", memory(["bank", 1], ["row", 4], ["column", 8]), {}, "[[[0,3,4]]]"],
    ["r1,c1,r2,c2\n1,2,3,4\n5,6,,", plain, {}, "[[[1,2],[3,4]],[[5,6]]]"],
    ["Address\n0x21\n2\n*", flat, {}, "[[[1,0],[0,2],[null,null]]]"],
    ["address\n0100", flat, { radix: 2 }, "[[[0,4]]]"],
    ["0x21\n0x2", flat, {}, "[[[1,0],[0,2]]]"],
    ["address\n0x8021", flat, { merge: true }, "[[[1,0]]]"],
    ["row,col\n1,1", flat, {}, "[[[1,1]]]"],
    ["row,col\n1,*\n*,3", memory(["row", 4, "row[0:1]"], ["column", 4]), {}, "[[[2,null],[null,3]]]"],
    ["address,read,expected\n0x6,0x81,0x00", wired, {}, "[[[1,2],[1,30]]]"],
    ["address,read,expected\n0x6,0x81,0x00", plain, {}, "[[[1,16],[1,23]]]"],
    ["bank,address,read\n2,0x6,0x81", banks, { pattern: "0x00", interleave: true }, "[[[2,1,2],[2,1,30]]]"],
    ["addr,data,pattern\n0x6,0x81,0x01", memory(["address", 8], ["bit", 8]), {}, "[[[6,7]]]"],
  ])("%j is read", async (text, architecture, options, faults) => {
    expect(await faultsOf(text, architecture, options)).toBe(faults);
  });

  test.each([
    ["row,col\n1,2", banks, {}, 'line 1: the architecture needs "bank"'],
    ["bank,row,col\n4,1,2", banks, {}, "line 2: bank 4 is outside the architecture's range 0 to 3"],
    ["bank,row,col\n0,,2", banks, {}, "line 2: the row is empty"],
    ["die,bank,row,col\n1,0,1,2\n2,0,1,2", banks, {}, "Give --group-by die"],
    ["bank,row,col\n1,0,1\n2,0,1", plain, {}, "Give --group-by bank"],
    ["bank,row,col\n1,0,1", banks, { groupBy: ["bank"] }, "two roles"],
    ["bank,row,col\n1,0,1", banks, { addressField: "bank" }, "--address-field has no use"],
    [
      "row,col,DQ\n1,0,1",
      { ...plain, ecc: { word: ["row"], corrects: 1 } },
      {},
      '"DQ" seems to tell the bits',
    ],
    ["5,6\n7,8", banks, {}, "2 fields and no header"],
    [
      "address\n0x221",
      flat,
      {},
      "line 2: address 0x221 is outside the architecture: no field is made from address[9]",
    ],
    ["address,row\n0x21,2", flat, {}, `"row" is 2, but the architecture's "bits" make the row 1`],
    ["address\n3", memory(["row", 3, "address[1:0]"]), {}, "row 3 is outside"],
    ["address,read,expected\n0x6,0x100,0x00", wired, {}, "no field is made from bit[3]"],
    ["address,read,expected\n*,0x01,0x00", wired, {}, "address is *, but makes only a part of column"],
    ["address,read,expected\n0x6,0x01,0x00", wired, { wordsPerRow: 2 }, "leave out --words-per-row"],
    ["address,read,expected\n0x6,0x1,0x0\n0x7,0x10,0x0", plain, {}, "line 3: the digits do not tell"],
    ["address,read,expected\n0x6,0x001,0x000", plain, {}, "words of 12 bits do not fit"],
    ["0 1 0 0\n0 0 0 0", banks, {}, "this gives only rows and columns"],
    ["0 1 0 0\n0 0 0 0", memory(["row", 4], ["column", 2]), {}, "2 × 4 does not fit"],
    ["row,col\n1,2", undefined, { problem: "custom-memory" }, "Give --architecture"],
  ])("%j is refused", async (text, architecture, options, message) => {
    expect(await refusal("log.csv", text, { architecture, ...options })).toContain(message);
  });

  test("fields made by selection and XOR are what BigInt arithmetic gives", () => {
    const taps = fc.uniqueArray(fc.integer({ min: 0, max: 99 }), { minLength: 2, maxLength: 31 });
    const numbers = fc.array(fc.bigInt(0n, 2n ** 100n - 1n), { minLength: 1, maxLength: 4 });
    const notation = fc.constantFrom(["0x", 16], ["", 10], ["0b", 2], ["", 16]);
    const widths = fc.constantFrom(31n, 33n, 53n, 54n, 64n, 100n);
    return fc.assert(
      fc.asyncProperty(
        taps,
        numbers,
        notation,
        widths,
        fc.nat(7),
        async (places, drawn, [prefix, radix], width, wrong) => {
          // Each bit has a tap that no earlier one has, which keeps them independent.
          const masks = places.slice(1).map((place, each) => (place % 2 ? [place, places[each]] : [place]));
          const texts = masks.map((mask) => mask.map((bit) => `address[${bit}]`).join(" ^ "));
          const architecture = memory(
            ["row", 2 ** masks.length, ...texts],
            ["column", 8, "bit[2:0]^address[102:100]"],
          );
          const addresses = drawn.map(
            (number, each) =>
              BigInt.asUintN(Number(width), number) | (width === 100n ? BigInt(each) << 100n : 0n),
          );
          const lines = addresses.map(
            (address) => `${prefix}${address.toString(radix)},0x${(1 << wrong).toString(16)},0x00`,
          );
          const expected = addresses.map((address) => [
            Number(
              masks.reduce(
                (row, mask) =>
                  2n * row + (mask.reduce((sum, bit) => sum + (address >> BigInt(bit)), 0n) % 2n),
                0n,
              ),
            ),
            Number(BigInt(wrong) ^ (address >> 100n)),
          ]);
          const options = { merge: true, ...(prefix === "" && { radix }) };
          const distinct = [...new Set(expected.map((fault) => JSON.stringify(fault)))];
          expect(await faultsOf(`address,read,expected\n${lines.join("\n")}`, architecture, options)).toBe(
            `[[${distinct}]]`,
          );
        },
      ),
      { numRuns: 100 },
    );
  });
});

describe("other inputs", () => {
  const die = { problem: "custom-memory", ...banks, faults: [[1, 2, null]] };

  test("a grid or matrix fills two fields, by their names", async () => {
    expect(await faultsOf("0 0 0 1\n0 0 0 0", plain)).toBe("[[[0,3]]]");
    expect(await faultsOf("0 0 0 1\n0 0 0 0", memory(["col", 4], ["row", 2]))).toBe("[[[3,0]]]");
    expect(await faultsOf("%%MatrixMarket matrix coordinate pattern general\n2 4 1\n2 3", plain)).toBe(
      "[[[1,2]]]",
    );
  });

  test("an instance keeps its name, faults and dead spares, and takes the rest", async () => {
    const deadSpares = [{ spare: "first", at: {} }];
    const text = JSON.stringify({ ...die, name: "d", deadSpares, ecc: { word: ["row"], corrects: 1 } });
    const architecture = { ...memory(["row", 16], ["col", 32], ["bank", 2]), deadSpares };
    expect((await read("die.json", text, { architecture })).instances).toEqual([
      { problem: "custom-memory", name: "d", ...architecture, faults: [[2, null, 1]] },
    ]);
    expect(await refusal("die.json", text, { architecture: plain })).toContain(
      "its address has bank, row, column",
    );
    expect(await faultsOf(JSON.stringify(sample), plain, {}, "die.json")).toBe("[[[1,2]]]");
    expect(await faultsOf('{"faults": [[3, 4]]}', plain, {}, "die.json")).toBe("[[[3,4]]]");
  });

  test("--set changes a count, with or without an architecture", async () => {
    const folder = folderOf({ "die.json": JSON.stringify(die) });
    for (const architecture of [undefined, banks])
      expect(await readInstances([folder], { architecture, set: { first: 64 } })).toMatchObject([
        { spares: [{ name: "first", count: 64 }] },
      ]);
  });
});
