// Rewrites the pages of results/: all of them, or those named as arguments.

import { cpus } from "node:os";
import { suggestion } from "../../src/core/words.ts";
import { writeWhole } from "../../src/output/files.ts";
import { counterexamples } from "./counterexamples.ts";
import { fukushiHoriguchi, wuEtAl } from "./degradable.ts";
import type { Experiment } from "./experiment.ts";
import { gaps } from "./gaps.ts";
import { hardness } from "./hardness.ts";
import { itc2020 } from "./itc.ts";
import { kung1989 } from "./kung.ts";
import { libeskindHadas1995 } from "./libeskind-hadas.ts";
import { lin2004, lin2006 } from "./lin.ts";
import { lu2006 } from "./lu.ts";
import { oehler2007 } from "./oehler.ts";
import { mahapatraDutt, takanamiFukushi2023 } from "./tracks.ts";

const experiments: readonly Experiment[] = [
  lin2006,
  lin2004,
  oehler2007,
  lu2006,
  itc2020,
  libeskindHadas1995,
  kung1989,
  fukushiHoriguchi,
  wuEtAl,
  mahapatraDutt,
  takanamiFukushi2023,
  gaps,
  hardness,
  counterexamples,
];

const names = experiments.map(({ name }) => name);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : names;
const unknown = wanted.find((name) => !names.includes(name));
if (unknown) throw new Error(`unknown experiment "${unknown}". ${suggestion(unknown, names)}`);

for (const { name, title, run } of experiments.filter(({ name }) => wanted.includes(name))) {
  const machine = `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`;
  const parts = [
    `# ${title}`,
    `Written by \`npm run reproduce -- ${name}\` on ${machine}.`,
    ...(await run()),
  ];
  writeWhole(`results/${name}.md`, `${parts.join("\n\n")}\n`);
  console.error(`Wrote results/${name}.md`);
}
