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

function preferredColour(method: string): number {
  if (method === "auto") return 0;
  const hash = [...method].reduce((total, letter) => (31 * total + letter.charCodeAt(0)) % 65_521, 0);
  return 1 + (hash % (COLOURS.length - 1));
}

/** A name chooses its colour, so that reports match. If that is taken it gets the next, and dashes once all are taken. */
function placesOf(methods: readonly string[]): Map<string, number> {
  const names = [...new Set(methods)].sort(
    (first, second) => Number(second === "auto") - Number(first === "auto") || (first < second ? -1 : 1),
  );
  const taken = new Set<number>();
  return new Map(
    names.map((method, index) => {
      const round = index - (index % COLOURS.length);
      let colour = preferredColour(method);
      while (taken.has(round + colour)) colour = (colour + 1) % COLOURS.length;
      taken.add(round + colour);
      return [method, round + colour];
    }),
  );
}

/** Any other name, such as that of the virtual best, is black and dotted. */
export function paletteFor(methods: readonly string[]): Palette {
  const places = placesOf(methods);
  return (method: string): Look => {
    const place = places.get(method) ?? -1;
    if (place < 0) return { colour: "#000", dash: "1 3", symbol: "circle" };
    const dash = DASHES[Math.floor(place / COLOURS.length) % DASHES.length];
    return { colour: COLOURS[place % COLOURS.length], dash, symbol: SYMBOLS[place % SYMBOLS.length] };
  };
}
