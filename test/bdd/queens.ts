import { type Bdd, FALSE, TRUE } from "../../src/bdd/index.ts";

export function queens(bdd: Bdd, size: number) {
  const cell = (row: number, column: number) => {
    let result = TRUE;
    for (let square = size * size - 1; square >= 0; square--) {
      const down = Math.floor(square / size) - row;
      const across = (square % size) - column;
      if (down !== 0 && across !== 0 && Math.abs(down) !== Math.abs(across)) continue;
      result = bdd.and(bdd.literal(down === 0 && across === 0 ? square : ~square), result);
    }
    return result;
  };
  let board = TRUE;
  for (let row = 0; row < size; row++) {
    const previous = board;
    board = bdd.scope(() => {
      let any = FALSE;
      for (let column = 0; column < size; column++) any = bdd.or(any, cell(row, column));
      return bdd.and(previous, any);
    });
    bdd.release(previous);
  }
  return board;
}
