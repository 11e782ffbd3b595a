const memory = { problem: "memory-repair", rows: 4, columns: 4, spareRows: 1, spareColumns: 1 };

/** Its only repair is row 0 and column 3. */
export const repairable = {
  ...memory,
  name: "good",
  faults: [
    [0, 0],
    [0, 1],
    [2, 3],
    [3, 3],
  ],
};
export const unrepairable = {
  ...memory,
  name: "bad",
  faults: [
    [0, 0],
    [1, 1],
    [2, 2],
  ],
};
