/** All the repairs of an instance, from the BDD of its model. */
import type { Encoding } from "../../encodings/model.ts";
import { type ModelFunction, modelFunction } from "../backends/model-function.ts";
import { Bdd, type Handle } from "../bdd/index.ts";
import { range } from "../core/numbers.ts";
import type { Random } from "../core/random.ts";

const NODE_LIMIT = 2 ** 23;

/** Its constructor and methods throw the BDD engine's errors at a limit. */
export class SolutionSpace<Solution> {
  private readonly bdd: Bdd;
  private readonly layout: ModelFunction;
  /** Variables of the model that tell repairs apart, and those of the diagram that only help. */
  private readonly decisions: readonly number[];
  private readonly helpers: readonly number[];
  private readonly assignments: Handle;
  private readonly repairs: Handle;
  private readonly optimalRepairs: Handle;

  constructor(
    private readonly encoding: Encoding<Solution>,
    deadline: number,
  ) {
    const { model, decisionCount = model.variableCount } = encoding;
    this.layout = modelFunction(model);
    this.bdd = new Bdd(model.variableCount, {
      nodeLimit: NODE_LIMIT,
      stop: (): boolean => performance.now() > deadline,
    });
    this.decisions = range(decisionCount, 1);
    this.helpers = [...this.layout.levels.subarray(decisionCount + 1)];
    this.assignments = this.layout.build(this.bdd);
    this.repairs = this.bdd.exists(this.assignments, this.helpers);
    this.optimalRepairs = this.bdd.exists(
      this.bdd.allCheapest(this.assignments, this.layout.costs),
      this.helpers,
    );
  }

  liftDeadline(): void {
    this.bdd.setStop(undefined);
  }

  counts(): { repairs: bigint; optimal: bigint } {
    const count = (set: Handle): bigint => this.bdd.count(set) >> BigInt(this.helpers.length);
    return { repairs: count(this.repairs), optimal: count(this.optimalRepairs) };
  }

  /** What every optimal repair does, and what none does. */
  backbone(): { inEvery: string[]; inNone: string[] } {
    const forced = new Set(this.bdd.forced(this.optimalRepairs));
    const meaningsOf = (isForced: (level: number) => boolean): string[] =>
      this.decisions.filter((variable) => isForced(this.layout.levels[variable])).map(this.encoding.meaning);
    return {
      inEvery: meaningsOf((level) => forced.has(level)),
      inNone: meaningsOf((level) => forced.has(~level)),
    };
  }

  /** Distinct repairs, from the best on. */
  cheapest(count: number): Solution[] {
    const { bdd, layout } = this;
    const found: Solution[] = [];
    for (let rest = this.assignments; found.length < count; ) {
      const best = bdd.cheapest(rest, layout.costs)?.assignment;
      if (!best) break;
      found.push(this.decode(best));
      const levels = this.decisions.map((variable) => layout.levels[variable]);
      rest = bdd.and(rest, bdd.clause(levels.map((level) => (best[level] ? ~level : level))));
    }
    return found;
  }

  /** Each repair is as likely as any other. */
  samples(count: number, random: Random): Solution[] {
    const draws = this.bdd.samples(this.repairs, () => random.fraction());
    return range(count).flatMap(() => {
      const { value } = draws.next();
      return value ? [this.decode(value)] : [];
    });
  }

  nodeCount(): number {
    return this.bdd.nodeCount(this.repairs);
  }

  toDot(): string {
    const variables = new Map(this.decisions.map((variable) => [this.layout.levels[variable], variable]));
    return this.bdd.toDot(this.repairs, (level) =>
      this.encoding.meaning(variables.get(level) ?? 0).replace(/ is replaced$/, ""),
    );
  }

  private decode(values: Uint8Array): Solution {
    return this.encoding.decode(this.layout.toAssignment(values));
  }
}
