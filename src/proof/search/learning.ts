/** Conflict-driven clause learning (Marques-Silva and Sakallah 1999), in which every learnt clause is written down. */
import FlatQueue from "flatqueue";
import type { Literal } from "../../../encodings/model.ts";
import { ClaimIsFalse, type ProofNode } from "./node.ts";

const DECAY = 0.95;
const LARGEST_BUMP = 1e100;
const CONFLICTS_PER_RESTART = 100;

/** Chooses the open variable that was in the most recent conflicts (VSIDS), and at first the lowest. */
class Activity {
  private readonly scores: Float64Array;
  private readonly isQueued: Uint8Array;
  private readonly queue = new FlatQueue<number>();
  private bump = 1;

  constructor(private readonly node: ProofNode) {
    this.scores = Float64Array.from({ length: node.variableCount + 1 }, (_, variable) => 1 / (variable + 1));
    this.isQueued = new Uint8Array(node.variableCount + 1);
    this.rebuild();
  }

  raise(variable: number): void {
    this.scores[variable] += this.bump;
    this.isQueued[variable] = 0;
  }

  reopen(variable: number): void {
    if (this.isQueued[variable] === 0) this.queue.push(variable, -this.scores[variable]);
    this.isQueued[variable] = 1;
  }

  decay(): void {
    this.bump /= DECAY;
    if (this.bump < LARGEST_BUMP) return;
    for (let variable = 1; variable < this.scores.length; variable++) this.scores[variable] /= this.bump;
    this.bump = 1;
    this.rebuild();
  }

  next(): number | undefined {
    for (let variable = this.queue.pop(); variable !== undefined; variable = this.queue.pop()) {
      this.isQueued[variable] = 0;
      if (this.node.isOpen(variable)) return variable;
    }
    return undefined;
  }

  private rebuild(): void {
    this.queue.clear();
    this.isQueued.fill(0);
    for (let variable = 1; variable < this.scores.length; variable++) this.reopen(variable);
  }
}

/** True literals that cannot all hold, of which only the first lies at or after `levelStart` on the trail. */
function analyse(node: ProofNode, levelStart: number, rootLength: number, activity: Activity): Literal[] {
  const seen = new Set<Literal>();
  const earlier: Literal[] = [];
  let pending = 0;
  const include = (causes: readonly Literal[]): void => {
    for (const literal of causes) {
      if (seen.has(literal) || node.placeOf(literal) < rootLength) continue;
      seen.add(literal);
      activity.raise(Math.abs(literal));
      if (node.placeOf(literal) >= levelStart) pending++;
      else earlier.push(literal);
    }
  };
  include(node.causesOfConflict());
  for (let place = node.trail.length - 1; ; place--) {
    const literal = node.trail[place];
    if (!seen.has(literal)) continue;
    if (--pending > 0) include(node.causesOf(literal));
    else {
      const isImplied = (each: Literal): boolean =>
        node.hasCause(each) &&
        node.causesOf(each).every((cause) => seen.has(cause) || node.placeOf(cause) < rootLength);
      return [literal, ...earlier.filter((each) => !isImplied(each))];
    }
  }
}

export function closeByLearning(node: ProofNode): void {
  const activity = new Activity(node);
  const wasFalse = new Uint8Array(node.variableCount + 1);
  /** Where each decision lies on the trail. */
  const levels: number[] = [];
  const backjump = (level: number): void => {
    if (level >= levels.length) return;
    for (const literal of node.trail.slice(levels[level])) {
      wasFalse[Math.abs(literal)] = Number(literal < 0);
      activity.reopen(Math.abs(literal));
    }
    node.undoTo(levels[level]);
    levels.length = level;
  };
  for (let conflicts = 0; !node.isClosed || levels.length > 0; ) {
    if (node.isClosed) {
      node.requireTime();
      const nogood = analyse(node, levels[levels.length - 1], levels[0], activity);
      const latest = Math.max(-1, ...nogood.slice(1).map((literal) => node.placeOf(literal)));
      backjump(
        ++conflicts % CONFLICTS_PER_RESTART === 0 ? 0 : levels.findLastIndex((start) => start <= latest) + 1,
      );
      node.learn(nogood);
      activity.decay();
      continue;
    }
    const variable = activity.next();
    if (variable === undefined) throw new ClaimIsFalse();
    levels.push(node.trail.length);
    node.decide([wasFalse[variable] === 1 ? -variable : variable]);
  }
}
