/**
 * What is known at a node of a proof. Invariant: every solution that agrees with the branches
 * above the node makes all literals of the trail true, and meets all the constraints.
 */
import type { Capacity, Literal } from "../../../encodings/model.ts";
import { integer, refuse } from "./refusal.ts";

export class Facts {
  readonly constraints: Capacity[] = [];
  isContradictory = false;
  private readonly trail: Literal[] = [];
  /** Per variable: 1, -1, or 0 while open. */
  private readonly signs: Int8Array;
  /** Per constraint, its bound less the weights of its true literals. */
  private readonly slacks: number[] = [];
  private readonly heaviest: number[] = [];
  /** At variableCount + literal. */
  private readonly occurrences: [constraint: number, weight: number][][];

  constructor(
    readonly variableCount: number,
    constraints: readonly Capacity[],
  ) {
    this.signs = new Int8Array(variableCount + 1);
    this.occurrences = Array.from({ length: 2 * variableCount + 1 }, () => []);
    for (const constraint of constraints) this.add(constraint);
  }

  /** Only at the root, since it is never taken back. */
  add(constraint: Capacity): void {
    const { literals, weights, bound } = constraint;
    const index = this.constraints.push(constraint) - 1;
    integer(weights.reduce((total, weight) => total + integer(weight, 0), Math.abs(bound)));
    this.slacks.push(this.slackOf(constraint));
    this.heaviest.push(weights.reduce((most, weight) => Math.max(most, weight), 0));
    for (const [term, literal] of literals.entries())
      this.occurrences[this.variableCount + literal].push([index, weights[term]]);
    this.apply(constraint);
  }

  literal(value: unknown): Literal {
    return integer(value, -this.variableCount, this.variableCount) || refuse("0 is no literal");
  }

  isTrue(literal: Literal): boolean {
    return this.signs[Math.abs(literal)] === Math.sign(literal);
  }

  /** Makes the literals true, and then all that the constraints force. */
  assert(pending: Literal[]): void {
    while (pending.length > 0 && !this.isContradictory) {
      const literal = pending.pop() as Literal;
      if (this.isTrue(-literal)) this.isContradictory = true;
      if (this.signs[Math.abs(literal)] !== 0) continue;
      this.signs[Math.abs(literal)] = Math.sign(literal);
      this.trail.push(literal);
      for (const [index, weight] of this.occurrences[this.variableCount + literal]) {
        this.slacks[index] -= weight;
        if (this.slacks[index] >= this.heaviest[index]) continue;
        for (const forced of this.forcedBy(this.constraints[index], this.slacks[index])) pending.push(forced);
      }
    }
  }

  /** Draws the consequences of a constraint that is known to hold. */
  apply(constraint: Capacity): void {
    this.assert(this.forcedBy(constraint, this.slackOf(constraint)));
  }

  /** Runs `explore`, and then forgets all that it has asserted. There is no contradiction before. */
  temporarily(explore: () => void): void {
    const known = this.trail.length;
    explore();
    for (const literal of this.trail.splice(known)) {
      this.signs[Math.abs(literal)] = 0;
      for (const [index, weight] of this.occurrences[this.variableCount + literal])
        this.slacks[index] += weight;
    }
    this.isContradictory = false;
  }

  private slackOf({ literals, weights, bound }: Capacity): number {
    return literals.reduce(
      (left, literal, term) => (this.isTrue(literal) ? integer(left - weights[term]) : left),
      integer(bound),
    );
  }

  /** An open literal that outweighs the slack must be false. */
  private forcedBy({ literals, weights }: Capacity, slack: number): Literal[] {
    if (slack < 0) this.isContradictory = true;
    return literals
      .filter((literal, term) => weights[term] > slack && this.signs[Math.abs(literal)] === 0)
      .map((literal) => -literal);
  }
}
