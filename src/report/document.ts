/** A report apart from its format. */
import type { Analysis } from "./analysis.ts";
import type { Table } from "./table.ts";

export interface Figure {
  /** For its file: "memory-repair-cactus". */
  readonly name: string;
  readonly caption: string;
  /** A standalone SVG. It is drawn only for the formats that show it. */
  draw(): string;
}

export interface Section {
  readonly heading: string;
  readonly tables?: readonly { readonly caption: string; readonly table: Table }[];
  readonly notes?: readonly string[];
  readonly plots?: readonly Figure[];
  readonly worstCases?: readonly Figure[];
  /** For the table of instances, with a drawing of each one's best answer where the instance is stored. */
  readonly instances?: { readonly analysis: Analysis; draw(instance: string): string | undefined };
}

export interface Report {
  /** What the reader must know before trusting the rest. */
  readonly warnings: readonly string[];
  /** A list of sentences for each problem. */
  readonly findings: readonly (readonly string[])[];
  readonly sections: readonly Section[];
}
