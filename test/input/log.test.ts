import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { read, refusal, spares } from "./files.ts";

const clean = "row,col\n17,2\n3,40\n";

test.each([
  ["a clean log", clean],
  ["another order, case and synonyms", "BL,Time,WordLine\n2,9,17\n40,10,3"],
  ["hex, binary and zero fractions", "row,col\n0x11,0b10\n3.0,4.000000e+01\n"],
  ["repeats", `${clean}0x11,2\n`],
  ["a mark and CRLF", `\uFEFF${clean.replaceAll("\n", "\r\n")}`],
  ["CR", clean.replaceAll("\n", "\r")],
  ["UTF-16", Buffer.from(`\uFEFF${clean}`, "utf16le")],
  ["UTF-16 big-endian without a mark", Buffer.from(clean, "utf16le").swap16()],
  ["a code page", Buffer.from("row,col,é\n17,2,é\n3,40,é", "latin1")],
  ["gzip", gzipSync(clean)],
  ["semicolons and decimal commas", "row;col\n17,0;2,0\n3,0;40,0"],
  ["tabs and an empty first field", "\trow\tcol\n\t17\t2\n1\t3\t40"],
  ["aligned spaces", " row  col\n  17    2\n   3   40"],
  ["quotes", '"row", "col",why\n"17", "2","a, ""b""\n# c"\n3,40,5" wafer'],
  ["a title, comments and empty rows", "Faults by row and column\n\nrow,col\n# it's \"x\n17,2\n,\n3,40"],
  ["a header in a comment", "# col row\n2 17\n40 3"],
  ["a comment that is not the header", "# col,row\nrow,col\n17,2\n3,40"],
  ["no header", "17,2\n3,40"],
  ["units under the header", "row,col\n[-],(index)\n17,2\n3,40"],
  ["exponents", "row,col\n1.7E+01,2E+00\n3,4E+01"],
  ["a repeated header", "row,col\n17,2\nrow,col\n3,40"],
  ["one bank, spelled two ways", "bank,row,col\n1,17,2\n0x1,3,40"],
])("reads %s", async (_, content) => {
  const { instances } = await read("log.csv", content);
  const faults = [
    [17, 2],
    [3, 40],
  ];
  expect(instances).toEqual([
    { problem: "memory-repair", name: "log", rows: 18, columns: 41, ...spares, faults },
  ]);
});

const banks = "Die,Bank,row,col,time\nA,1,0,0,5\nB/2,1,1,1,6\nA,0x1,2,2,7\nA,2,3,3,8\n";

test("groups in order of first appearance, and says how in one note", async () => {
  const { instances, notes } = await read("log.csv", banks, { ...spares, groupBy: ["die", "bank"], rows: 9 });
  expect(instances.map(({ name, faults, rows, columns }) => [name, faults.join(" "), rows, columns])).toEqual(
    [
      ["log_Die-A_Bank-1", "0,0 2,2", 9, 4],
      ["log_Die-B-2_Bank-1", "1,1", 9, 4],
      ["log_Die-A_Bank-2", "3,3", 9, 4],
    ],
  );
  expect(notes).toEqual([expect.stringMatching(/4 fault lines read as 3 arrays of 9 × 4.*ignored "time"/)]);
});

test("merges banks only when told to", async () => {
  expect(await refusal("log.csv", banks)).toContain("--group-by Die,Bank");
  expect(await refusal("log.csv", banks, { ...spares, groupBy: ["die"] })).toContain(
    "Bank has several values",
  );
  expect((await read("log.csv", banks, { ...spares, merge: true })).instances[0].faults).toHaveLength(4);
});

test("options name the fields, the index base and the costs", async () => {
  const options = { ...spares, rowField: "Y", columnField: "1", indexBase: 1, rowCost: 3 } as const;
  const { instances } = await read("log.csv", "x,y\n1,5\n", options);
  expect(instances).toMatchObject([{ faults: [[4, 0]], rowCost: 3 }]);
});

test.each([
  ['"1,024","2.000"', { thousandsSeparator: "," }, [1024, 2]],
  ['"1.024","2,000"', { thousandsSeparator: "." }, [1024, 2]],
  ["1.000,2", { thousandsSeparator: "none" }, [1, 2]],
  ["1 024,1.048.576", {}, [1024, 1048576]],
  ["3e2b,10", { radix: 16 }, [0x3e2b, 16]],
  ["0101,0x10", { radix: 2 }, [5, 16]],
])("reads %s with %j", async (line, options, fault) => {
  expect((await read("log.csv", `row,col\n${line}`, { ...spares, ...options })).instances[0].faults).toEqual([
    fault,
  ]);
});

test("--encoding names a code page", async () => {
  const content = Buffer.from("die,row,col\n\xc0,1,2", "latin1");
  expect(
    (await read("a.csv", content, { ...spares, groupBy: ["die"], encoding: "windows-1251" })).instances[0]
      .name,
  ).toBe("a_die-А");
});

test("a table may have an array a line", async () => {
  const { instances } = await read("t.csv", "r1,c1,r2,c2,label\n8,4,1,9,0\n1,2,,,1");
  expect(instances.map(({ name, faults }) => [name, faults.join(" ")])).toEqual([
    ["t-1", "8,4 1,9"],
    ["t-2", "1,2"],
  ]);
});

test("a header alone is a faultless array", async () => {
  expect((await read("log.csv", "row,col\n")).instances).toMatchObject([{ faults: [] }]);
});

test.each([
  ["row,col\n\n1,2\n-1,2", {}, 'line 4: the row "-1" is negative'],
  ["row,col\n-1,2", {}, 'line 2: the row "-1" is negative'],
  ["row,col\n1,2.5", {}, 'line 2: the column "2.5" is not a whole number'],
  ["row,col\n1,\n3,4", {}, "line 2: the column is empty"],
  ["row,col\n1.000,2", {}, "ambiguous"],
  ["row,col\n1.23E+05,2", {}, "rounded"],
  ["row,col\n3e2b,2", {}, "prefix 0x"],
  ["row,col\n1,2\n1,024,3", {}, "line 3: 3 fields, but the header has 2"],
  ["row,col\n1,2\n7", {}, "line 3: 1 field"],
  ["1,x\n3,4\n5,6", {}, "line 1"],
  ["1,\n3,4\n5,6", {}, "line 1"],
  ["1,2\nrow,col\n3,4", {}, "line 2"],
  ['row,col\n1,2\n"3,4\n5,6', {}, "line 3: a quote"],
  ["row,col\n8,2", { rows: 8 }, "--index-base 1"],
  ["row,col\n0,2", { indexBase: 1 as const }, "outside the range 1 to"],
  ["row,col\n99999999999,2", {}, "line 2: row 99999999999 is outside"],
  ["x,y\n1,2", {}, "--row-field y --column-field x"],
  ["row,WL,col\n1,2,3", {}, "Choose with --row-field"],
  ["row,bit\n1,2", {}, "--column-field"],
  ["0,1,2\n3,4,5", {}, "no header"],
  ["row,col,result\n1,2,FAIL\n1,3,PASS", {}, 'line 3: "result" is "PASS"'],
  ["bank,row,col\n1,2,3", { groupBy: ["bnak"] }, 'Did you mean "bank"?'],
  ["bank,row,col\n#N/A,2,3", { groupBy: ["bank"] }, "belongs to no array"],
  ["die,row,col\n#1,2,3", { groupBy: ["die"] }, "a value or a comment"],
  [clean, { spareColumns: undefined }, "Give --spare-columns N"],
  ['row,col\n"1,024",2', {}, '--thousands-separator ","'],
  ["row;col\n1.024;2", { thousandsSeparator: "," as const }, "ambiguous"],
])("refuses %j", async (content, options, cause) => {
  expect(await refusal("log.csv", content, { ...spares, ...options })).toContain(cause);
});

test("arrays under headings are merged only on request, and other comments are skipped", async () => {
  const dies = "# die 1\nrow,col\n1,2\n# Die: 2\nrow,col\n3,4";
  expect(await refusal("a.csv", dies)).toContain('line 4: "# Die: 2" seems to start another array');
  expect((await read("a.csv", dies, { ...spares, merge: true })).instances[0].faults).toHaveLength(2);
  const one = "row,col\n# die 1\n1,2\n# pass 2\n3,4\n# die 1 done";
  expect((await read("a.csv", one)).instances[0].faults).toHaveLength(2);
  expect(await refusal("a.csv", "X_COORD,SN,row,col\n1,7,1,2\n2,8,3,4")).toContain("--group-by X_COORD,SN");
});
