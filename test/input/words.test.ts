import { expect, test } from "vitest";
import { read, refusal, spares } from "./files.ts";

const log = "Address,Content,Pattern,Cycle\n0x05,0x57,0x55,1\n0x02,0xD4,0x55,2\n0x07,0x55,0x55,2\n";

test.each([
  [log, {}, [8, 8], "5,1 2,0 2,7"],
  [log, { wordsPerRow: 4 }, [2, 32], "1,9 0,16 0,23"],
  [log, { wordsPerRow: 4, interleave: true }, [2, 32], "1,5 0,2 0,30"],
  [log, { wordsPerRow: 2, wordWidth: 16, rows: 9 }, [9, 32], "2,17 1,0 1,7"],
  ["WORD_ADDRESS, STORED_DATA\n0b101,0b01010111", { pattern: "0x55" }, [6, 8], "5,1"],
  ["addr;expected;actual\n1f;00FF;80FF", { radix: 16 }, [32, 16], "31,15"],
  ["5 87 85", { addressField: "1", readField: "2", patternField: "3" }, [6, 8], "5,1"],
  ["address,word,round\n5,0x57,0x55,1", { patternField: "3" }, [6, 8], "5,1"],
  ["address,read,pattern\n0,0x8000000000000001,0x8000000000000000", {}, [1, 64], "0,0"],
])("reads %j with %j", async (content, options, size, faults) => {
  const [instance] = (await read("words.csv", content, { ...spares, ...options })).instances;
  expect([[instance.rows, instance.columns], instance.faults.join(" ")]).toEqual([size, faults]);
});

test.each([
  ["address,word,round\n5,0x57,0x55,1", {}, "3 names, but the line below has 4 fields"],
  ["address,word\n5,0x57", {}, "give its value with --pattern"],
  ["address,word,pattern\n5,00000010,0", {}, "--radix 16, 2 or 10"],
  ["address,word,pattern\n0x10,57,55", {}, "--radix 16, 2 or 10"],
  ["address,word,pattern\n5,0b12,0", {}, "line 2: the word read"],
  [log, { wordWidth: 4 }, "line 2: a word has more than 4 bits"],
  ["chip,address,word,pattern\n1,5,1,0\n2,5,1,0", {}, "--group-by chip"],
])("refuses %j with %j", async (content, options, cause) => {
  expect(await refusal("words.csv", content, { ...spares, ...options })).toContain(cause);
});
