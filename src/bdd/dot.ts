import type { Diagram } from "./diagram.ts";
import { FALSE, TRUE } from "./types.ts";

/** Graphviz source: a rank for each variable, low edges dashed, high edges solid. */
export function toDot(
  { root, level, low, high, variableAt }: Diagram,
  label: (variable: number) => string,
): string {
  const lines = ["digraph bdd {"];
  if (root !== TRUE) lines.push('  n0 [label="0", shape=box];');
  if (root !== FALSE) lines.push('  n1 [label="1", shape=box];');
  const ranks = new Map<number, string>();
  for (let node = root; node > 1; node--) {
    lines.push(
      `  n${node} [label=${quote(label(variableAt[level[node]]))}];`,
      `  n${node} -> n${low[node]} [style=dashed];`,
      `  n${node} -> n${high[node]};`,
    );
    ranks.set(level[node], `${ranks.get(level[node]) ?? ""} n${node};`);
  }
  for (const rank of ranks.values()) lines.push(`  { rank=same;${rank} }`);
  if (root > 1) lines.push("  { rank=sink; n0; n1; }");
  return `${lines.join("\n")}\n}\n`;
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replace(/\r?\n/g, "\\n")}"`;
}
