/** A report as one HTML file, which fetches nothing. */
import { escapeMarkup } from "../../core/markup.ts";
import type { Figure, Report, Section } from "../document.ts";
import type { Table } from "../table.ts";
import { browseInstances } from "./browser.ts";
import { instanceTable } from "./instance-table.ts";

/** In characters, for the worst cases and for the table of instances, each shared among the problems. */
const DRAWING_BUDGET = 1_200_000;

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1200px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
h2 { border-bottom: 1px solid #ccc; margin-top: 2em }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; border-top: 2px solid #222; border-bottom: 2px solid #222 }
th, td { padding: 2px 8px; text-align: right; white-space: nowrap }
th { border-bottom: 1px solid #222; white-space: normal; overflow-wrap: normal; vertical-align: bottom }
.left, th:first-child, td:first-child, dialog td:last-child { text-align: left }
tbody tr:hover { background: #f3f3f3 }
.wide { overflow-x: auto }
figure { margin: 1.5em 0; break-inside: avoid }
svg { max-width: 100%; height: auto }
figcaption, .caption { font-size: 13px; color: #555; max-width: 60em }
.warning { border-left: 4px solid #d55e00; background: #fdf0e6; padding: .4em .8em }
.short { background: #fbe6c2 }
.list button { all: unset; cursor: pointer }
.list button:focus-visible { outline: 2px solid #0072b2 }
.list td button { color: #0072b2; text-decoration: underline }
[aria-sort=ascending] button::after { content: " ▲" }
[aria-sort=descending] button::after { content: " ▼" }
dialog { border: 1px solid #999; max-width: 90vw }
dialog form { float: right; margin-left: 1em }
@media print { .controls { display: none } }`;

function tableMarkup({ titles, isLeft, rows }: Table): string {
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((text, place) => `<${tag}${isLeft[place] ? ' class="left"' : ""}>${escapeMarkup(text)}</${tag}>`).join("")}</tr>`;
  return `<div class="wide"><table><thead>${line("th", titles)}</thead><tbody>${rows.map((row) => line("td", row)).join("\n")}</tbody></table></div>`;
}

const figureMarkup = (content: string, caption: string): string =>
  `<figure>${content}<figcaption>${escapeMarkup(caption)}</figcaption></figure>`;

function budgetOf(characters: number): (svg: string) => boolean {
  let left = characters;
  return (svg: string): boolean => {
    left -= svg.length;
    return left + svg.length > 0;
  };
}

function sectionMarkup(section: Section, budget: number): string {
  const { heading, tables = [], notes = [], plots = [], worstCases = [], instances } = section;
  const afford = budgetOf(budget);
  const drawn = (figure: Figure): string[] => {
    const svg = figure.draw();
    return afford(svg) ? [figureMarkup(svg, figure.caption)] : [];
  };
  const tableParts = tables.map(({ caption, table }) => figureMarkup(tableMarkup(table), caption));
  const plotParts = plots.map((plot) => figureMarkup(plot.draw(), plot.caption));
  const noteParts = notes.map((note) => `<p>${escapeMarkup(note)}</p>`);
  return [
    `<h2>${escapeMarkup(heading)}</h2>`,
    // A summary leads its plots, and a long list of points follows its curves.
    ...(instances
      ? [...tableParts, ...noteParts, ...plotParts]
      : [...plotParts, ...tableParts, ...noteParts]),
    ...(worstCases.length > 0 ? ["<h3>Worst cases</h3>", ...worstCases.flatMap(drawn)] : []),
    ...(instances ? ["<h3>Instances</h3>", instanceTable(instances, budgetOf(budget))] : []),
  ].join("\n");
}

export function toHtml({ warnings, findings, sections }: Report): string {
  const budget = DRAWING_BUDGET / Math.max(1, sections.filter(({ instances }) => instances).length);
  const list = ([first, ...rest]: readonly string[]): string =>
    `<p><strong>${escapeMarkup(first)}</strong></p><ul>${rest.map((sentence) => `<li>${escapeMarkup(sentence)}</li>`).join("\n")}</ul>`;
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,"><title>sparebench report</title><style>${STYLE}</style></head>
<body><h1>Findings</h1>
${warnings.map((warning) => `<p class="warning">${escapeMarkup(warning)}</p>`).join("\n")}
${findings.map(list).join("\n")}
${sections.map((section) => sectionMarkup(section, budget)).join("\n")}
<script>document.querySelectorAll(".instances").forEach(${browseInstances.toString()});</script>
</body></html>
`;
}
