import { escapeMarkup } from "../core/markup.ts";
import type { Attributes, ProblemGraph } from "../core/problem-graph.ts";

const GRAPHML_TYPES: Readonly<Record<string, string>> = {
  string: "string",
  number: "long",
  boolean: "boolean",
};

function keyLines(domain: string, all: readonly Attributes[]): string[] {
  const types = new Map(
    all.flatMap((attributes) => Object.entries(attributes).map(([name, value]) => [name, typeof value])),
  );
  return Array.from(
    types,
    ([name, type]) =>
      `  <key id="${domain}-${name}" for="${domain}" attr.name="${name}" attr.type="${GRAPHML_TYPES[type]}"/>`,
  );
}

function data(domain: string, attributes: Attributes = {}): string {
  return Object.entries(attributes)
    .map(([name, value]) => `<data key="${domain}-${name}">${escapeMarkup(String(value))}</data>`)
    .join("");
}

export function writeGraphml({ attributes, nodes, edges }: ProblemGraph): string[] {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...keyLines("graph", [attributes]),
    ...keyLines(
      "node",
      nodes.map((node) => node.attributes),
    ),
    ...keyLines(
      "edge",
      edges.map((edge) => edge.attributes ?? {}),
    ),
    `  <graph edgedefault="undirected">${data("graph", attributes)}`,
    ...nodes.map((node) => `    <node id="${node.key}">${data("node", node.attributes)}</node>`),
    ...edges.map(
      (edge) =>
        `    <edge source="${edge.source}" target="${edge.target}">${data("edge", edge.attributes)}</edge>`,
    ),
    "  </graph>",
    "</graphml>",
  ];
}

const quoted = (value: Attributes[string]): string =>
  `"${String(value)
    .replace(/["\\]/g, "\\$&")
    .replace(/\p{Cc}/gu, " ")}"`;

function attributeList(attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([name, value]) => `${name}=${quoted(value)}`);
  return pairs.length > 0 ? ` [${pairs.join(", ")}]` : "";
}

/** Nodes of the first kind are boxes, and faulty ones are shaded. */
export function writeDot({ attributes, nodes, edges }: ProblemGraph): string[] {
  const look = (node: Attributes): Attributes => ({
    ...node,
    shape: node.kind === nodes[0].attributes.kind ? "box" : "ellipse",
    ...(node.faulty === true && { style: "filled", fillcolor: "#f0a070" }),
  });
  return [
    "graph {",
    `  graph${attributeList({ ...attributes, overlap: false })};`,
    ...nodes.map((node) => `  ${quoted(node.key)}${attributeList(look(node.attributes))};`),
    ...edges.map(
      (edge) => `  ${quoted(edge.source)} -- ${quoted(edge.target)}${attributeList(edge.attributes ?? {})};`,
    ),
    "}",
  ];
}
