/** Paul Tol's muted colours, which colour-blind readers can tell apart. Dashes and symbols extend them, and serve in grey print. */
const COLOURS = [
  "#332288",
  "#cc6677",
  "#117733",
  "#88ccee",
  "#882255",
  "#ddcc77",
  "#44aa99",
  "#999933",
  "#aa4499",
];
const DASHES = ["none", "6 3", "2 2", "8 2 2 2"];
const SYMBOLS = ["circle", "square", "triangle", "diamond", "cross", "star", "wye"] as const;

export interface Look {
  readonly colour: string;
  readonly dash: string;
  readonly symbol: (typeof SYMBOLS)[number];
}

export type Palette = (method: string) => Look;

/** Any other name, such as that of the virtual best, is black and dotted. */
export function paletteFor(methods: readonly string[]): Palette {
  const order = [...new Set(methods)];
  return (method: string): Look => {
    const place = order.indexOf(method);
    if (place < 0) return { colour: "#000", dash: "1 3", symbol: "circle" };
    const dash = DASHES[Math.floor(place / COLOURS.length) % DASHES.length];
    return { colour: COLOURS[place % COLOURS.length], dash, symbol: SYMBOLS[place % SYMBOLS.length] };
  };
}
