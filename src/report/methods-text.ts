import type { Method } from "../core/method.ts";
import type { Instance, Problem } from "../core/problem.ts";
import { allowedValues } from "../experiment/method-spec.ts";
import { paragraphs } from "./text.ts";

export function formatMethods(problems: readonly Problem[]): string {
  return paragraphs(
    problems.flatMap((problem) => [
      [`${problem.name}: ${problem.summary}`],
      ...problem.methods.map(describe),
    ]),
  );
}

/** One JSON line for each method, all with the same keys. */
export function formatMethodsAsJson(problems: readonly Problem[]): string {
  const lines = problems.flatMap((problem) =>
    problem.methods.map(({ name, kind, summary, source = null, parameters = {}, assumptions = [] }) =>
      JSON.stringify({ problem: problem.name, name, kind, summary, source, parameters, assumptions }),
    ),
  );
  return lines.join("\n");
}

function describe(method: Method<Instance>): string[] {
  const parameters = Object.entries(method.parameters ?? {}).map(
    ([name, parameter]) =>
      `Parameter ${name} (${allowedValues(parameter)}; default ${parameter.default}): ${parameter.summary}`,
  );
  const details = [
    method.summary,
    ...(method.source ? [`Source: ${method.source}`] : []),
    ...parameters,
    ...(method.assumptions ?? []).map((assumption) => `Assumption: ${assumption}`),
  ];
  return [`  ${method.name} (${method.kind})`, ...details.map((line) => `      ${line}`)];
}
