/** The library. It validates what it is given, prints nothing and leaves no worker behind. */
import type Graph from "graphology";
import type { AbstractGraph } from "graphology-types";
import { InputError } from "./core/input-error.ts";
import type { Instance, NamedInstance } from "./core/problem.ts";
import type { Result } from "./core/result.ts";
import type { Comparison, RunOptions } from "./experiment/compare.ts";
import { checkOptions } from "./experiment/options.ts";
import { type SolveOptions, solveAll } from "./experiment/solve.ts";
import { plainGraph } from "./input/graphology.ts";
import { withUniqueNames } from "./input/names.ts";
import { parseInstance } from "./input/validate.ts";

export type { Status } from "./core/result.ts";
export type { Contradiction } from "./experiment/consensus.ts";
export type { Gap, MethodSummary, ProblemSummary } from "./experiment/statistics.ts";
export { type ReadOptions, readInstances } from "./input/index.ts";
export type { BlockCoverInstance, BlockRepair } from "./problems/block-cover/instance.ts";
export type { PathsInstance, PathsRepair } from "./problems/compensation-paths/instance.ts";
export type { DisjointCovers, DisjointCoversInstance } from "./problems/disjoint-covers/instance.ts";
export type { MemoryInstance, MemoryRepair } from "./problems/memory-repair/instance.ts";
export type { SegmentRepair, SharedSparesInstance } from "./problems/shared-spares/instance.ts";
export type { MatchingInstance, SpareAssignment } from "./problems/spare-matching/instance.ts";
export type { Comparison, Instance, NamedInstance, Result, SolveOptions };
export { InputError };

export interface CompareOptions extends RunOptions {
  /** Each a name, with any parameters. The default is every method of the instances' problems. */
  readonly methods?: readonly string[];
}

/**
 * Solves one instance, given as in an instance file. Any solution in the result has passed the problem's check.
 * With `timeLimit` or `signal` the method runs in a worker process, and otherwise in this thread.
 *
 * @throws InputError for a bad instance or option. A method's failure is a result with the status `error`.
 */
export async function solve<Given extends Instance>(
  instance: Given,
  options: SolveOptions = {},
): Promise<Result> {
  checkOptions(options, ["method", "timeLimit", "signal"]);
  const results: Result[] = [];
  await solveAll([await parseInstance(instance, "instance", "instance")], options, (result) =>
    results.push(result),
  );
  return results[0];
}

/**
 * Runs each method on each instance of a problem that has it, in worker processes, and measures
 * the methods against the proved optima. It writes no file.
 *
 * @throws InputError for a bad instance or option. Methods that disagree are listed in `contradictions`.
 */
export async function compare<Given extends Instance>(
  instances: readonly Given[],
  options: CompareOptions = {},
): Promise<Comparison> {
  checkOptions(options, ["methods", "timeLimit", "jobs", "memoryLimit", "repeat", "signal", "onResult"]);
  if (!Array.isArray(instances)) throw new InputError("instances must be a list.");
  const parsed = await Promise.all(
    Array.from(instances, (value, index) => parseInstance(value, `instances[${index}]`, `instance-${index}`)),
  );
  const { runComparison } = await import("./experiment/compare.ts");
  const { planComparison } = await import("./experiment/plan.ts");
  return runComparison(planComparison(withUniqueNames(parsed, {}), options.methods), options);
}

/** The problem's graph of an instance, as `export --format graphml` writes it. */
export async function toGraphology<Given extends Instance>(instance: Given): Promise<Graph> {
  const { default: Graph } = await import("graphology");
  const { graphOf } = await import("./problems/graphs.ts");
  const { attributes, nodes, edges } = graphOf(await parseInstance(instance, "instance", "instance"));
  return new Graph({ type: "undirected", multi: true }).import({
    attributes,
    nodes: [...nodes],
    edges: [...edges],
  });
}

/**
 * The `spare-matching` instance of a graph whose nodes have the `kind` "primary" or "spare", and may be `faulty`.
 * The nodes of each kind are numbered from 0 in the graph's order.
 */
export async function fromGraphology(graph: AbstractGraph): Promise<NamedInstance> {
  const { instanceFromGraph } = await import("./problems/graphs.ts");
  if (typeof graph?.mapNodes !== "function") throw new InputError("graph must be a graphology graph.");
  return parseInstance(instanceFromGraph(plainGraph(graph), "graph"), "graph", "graph");
}
