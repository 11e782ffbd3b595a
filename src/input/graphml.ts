import { DOMParser } from "@xmldom/xmldom";
import Graph from "graphology";
import { parse } from "graphology-graphml";
import { InputError } from "../core/input-error.ts";
import { instanceFromGraph } from "../problems/graphs.ts";
import { plainGraph } from "./graphology.ts";
import { LARGEST_GRAPHML, MEBIBYTE, requireWithin } from "./limits.ts";
import type { Draft, ReadOptions, Source } from "./source.ts";

/** The GraphML library reads past damage, and would lose links without a word. */
function requireOneWholeGraph({ text }: Source): void {
  if (!/^<\/graphml\s*>\s*(<!--[^>]*>\s*)*$/.test(text.slice(text.lastIndexOf("</graphml"))))
    throw new Error("it does not end in </graphml>, and may be cut off");
  let flaw: string | undefined;
  const locator = { lineNumber: 0 };
  const errorHandler = (_level: string, message: string): void => {
    flaw ??= `line ${locator.lineNumber}: ${
      String(message)
        .replace(/^\[.*?\]\s*/, "")
        .split("\n")[0]
    }`;
  };
  const document = new DOMParser({ locator, errorHandler }).parseFromString(text, "application/xml");
  const graphs = document.getElementsByTagName("graph").length;
  if (graphs !== 1) flaw ??= `it holds ${graphs} graphs, not one`;
  if (flaw) throw new Error(flaw);
}

export function readGraphml(source: Source, options: ReadOptions): Draft[] {
  const { place, stem } = source;
  requireWithin(source.text.length / MEBIBYTE, LARGEST_GRAPHML / MEBIBYTE, "mebibyte", place);
  let graph: Graph;
  try {
    requireOneWholeGraph(source);
    // The library takes the boolean "1" for false.
    graph = parse(Graph, source.text.replace(/attr\.type=(["'])boolean\1/g, 'attr.type="string"'));
  } catch (error) {
    const cause =
      error instanceof TypeError
        ? "a key, node or edge lacks an attribute that it needs"
        : (error as Error).message.replace(/.*inexisting node.*/, "an edge names a node that is not there");
    throw new InputError(`${place}: not valid GraphML: ${cause.replace(/\.$/, "")}.`);
  }
  const value = instanceFromGraph(plainGraph(graph), place);
  options.note?.(
    `${place}: read as ${value.problem}; the nodes of each kind are numbered from 0 in the file's order`,
  );
  return [{ value, place, defaultName: stem }];
}
