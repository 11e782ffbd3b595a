/** The clauses that a search has learnt. Only those on which the contradiction rests go into the proof. */
import type { Step } from "../certificate.ts";
import { GaveUp, MOST_NUMBERS } from "./node.ts";
import { literalAt, type Propagator } from "./propagator.ts";

interface Lemma {
  readonly address: number;
  /** The number of decision levels that it spans (Audemard and Simon 2009). The fewer, the more useful it is. */
  readonly glue: number;
  /** The earlier lemmas that it follows from. */
  readonly premises: Int32Array;
  /** The latest lemma that follows from it, or itself. */
  lastUse: number;
}

const FIRST_THINNING = 4000;
const LASTING_GLUE = 2;
/** A lemma within this glue stays for as long as it is used between two thinnings. */
const USEFUL_GLUE = 6;

export class Lemmas {
  private readonly all: Lemma[] = [];
  private active: number[] = [];
  /** The lemmas that have set a variable at the root, with the latest lemma at that time. */
  private readonly rooted = new Map<number, number>();
  private lastThinning = 0;

  constructor(private readonly propagator: Propagator) {}

  /** Gives the clause's address. */
  add(slots: readonly number[], glue: number, premises: readonly number[]): number {
    const number = this.all.length;
    const address = this.propagator.add(slots, number);
    for (const premise of premises) this.all[premise].lastUse = number;
    this.all.push({ address, glue, premises: Int32Array.from(premises), lastUse: number });
    if (glue > LASTING_GLUE) this.active.push(number);
    return address;
  }

  /** The number of the lemma that is this reason. It is negative for a constraint of the model. */
  numberOf(reason: number): number {
    return reason > 0 ? this.propagator.store[reason + 1] : -1;
  }

  usedAtRoot(reason: number): void {
    if (this.numberOf(reason) >= 0) this.rooted.set(this.numberOf(reason), this.all.length - 1);
  }

  /** Now and then, drops the half that was longest unused. Only at the root. */
  thin(): void {
    const { all, lastThinning } = this;
    if (all.length < lastThinning + FIRST_THINNING + 10 * Math.sqrt(lastThinning)) return;
    const isUseful = (number: number): boolean =>
      all[number].glue <= USEFUL_GLUE && all[number].lastUse >= lastThinning;
    const doubtful = this.active
      .filter((number) => !isUseful(number))
      .sort((first, second) => all[second].lastUse - all[first].lastUse);
    for (const number of doubtful.splice(doubtful.length >> 1)) this.propagator.drop(all[number].address);
    this.active = [...this.active.filter(isUseful), ...doubtful];
    this.lastThinning = all.length;
  }

  /**
   * `given` is the number of the model's constraints. A long proof forgets each lemma after its last use, so the checker
   * never holds one that the search had dropped, and meets the contradiction at the same step.
   */
  proof(given: number): Step[] {
    const { all, propagator } = this;
    const lastNeeds = new Int32Array(all.length).fill(-1);
    for (const [number, time] of this.rooted) lastNeeds[number] = time;
    for (let number = all.length - 1; number >= 0; number--)
      for (const premise of lastNeeds[number] < 0 ? [] : all[number].premises)
        lastNeeds[premise] = Math.max(lastNeeds[premise], number);
    const steps: Step[] = [];
    const expiring = new Map<number, number[]>();
    let [index, size] = [given, 0];
    for (const [number, { address }] of all.entries()) {
      if (lastNeeds[number] < 0) continue;
      const slots = propagator.slotsAt(address);
      size += slots.length + 3;
      if (size > MOST_NUMBERS) throw new GaveUp("the proof grew too large");
      steps.push(["learn", ...Array.from(slots, (slot) => -literalAt(slot))]);
      if (!expiring.get(lastNeeds[number])?.push(index)) expiring.set(lastNeeds[number], [index]);
      index++;
      const expired = expiring.get(number);
      if (expired && this.lastThinning > 0 && number < all.length - 1) steps.push(["forget", ...expired]);
    }
    return steps;
  }
}
