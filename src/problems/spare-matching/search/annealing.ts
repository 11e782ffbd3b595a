/** Simulated annealing. A move frees a spare by shifting faults along a random alternating path, which takes another. */
import { copyOf, integers } from "../../../core/integers.ts";
import type { Random } from "../../../core/random.ts";
import { NONE } from "../network.ts";
import type { Kernel } from "./kernel.ts";

/** The chance of taking a move that exposes one more primary, at the start and at the end. */
const [HOT, COLD] = [0.05, 0.00003];
const STAGES = 64;
/** A spare that would protect nobody new is tried so much less often. */
const IDLE = 8;

export class Annealing {
  private readonly kernel: Kernel;
  private readonly mates: Int32Array;
  /** How many each healthy primary has. */
  private readonly freeSpares: Int32Array;
  /** The exclusive or of those spares, which names the spare where there is one. */
  private readonly guards: Int32Array;
  /** The primaries that would change sides if a spare were freed, or taken. */
  private readonly stakes: Int32Array;
  private readonly path: Int32Array;
  private readonly places: Int32Array;
  private exposed: number;
  private state: number;

  constructor(kernel: Kernel, random: Random) {
    const { leftCount, vertexCount, start } = kernel.protects;
    this.kernel = kernel;
    this.mates = copyOf(kernel.best);
    this.freeSpares = integers(vertexCount);
    this.guards = integers(vertexCount);
    this.stakes = integers(leftCount).map((_, spare) => start[spare + 1] - start[spare]);
    this.path = integers(leftCount);
    this.places = integers(leftCount);
    this.exposed = vertexCount - leftCount;
    this.state = 1 + random.below(2 ** 30);
    for (let spare = 0; spare < leftCount; spare++) if (this.mates[spare] === NONE) this.count(spare, 1);
  }

  /** One cooling, in about so many tries. */
  cool(tries: number, deadline: number): void {
    const { kernel } = this;
    for (let stage = 0; stage < STAGES && performance.now() < deadline; stage++) {
      const chance = HOT * (COLD / HOT) ** (stage / (STAGES - 1));
      for (let left = tries / STAGES; left > 0 && !kernel.isSettled; left--) this.tryMove(chance);
    }
  }

  private tryMove(chance: number): void {
    const { mates, stakes, path, kernel } = this;
    const freed = this.below(path.length);
    if (mates[freed] === NONE || (stakes[freed] === 0 && this.below(IDLE) > 0)) return;
    const length = this.walk(freed);
    if (length === 0) return;
    const taken = path[length];
    let allowed = 0;
    for (let draw = this.below(2 ** 24) + 1; draw < chance * 2 ** 24; draw /= chance) allowed++;
    if (stakes[taken] - stakes[freed] - this.shared(freed, taken) > allowed) return;
    for (let place = length; place > 0; place--) {
      mates[path[place]] = mates[path[place - 1]];
      mates[mates[path[place]]] = path[place];
    }
    mates[freed] = NONE;
    this.count(freed, 1);
    this.count(taken, -1);
    if (this.exposed < kernel.exposed) kernel.offer(mates);
  }

  /** Fills `path` up to a free spare, and gives that one's place, or 0 if the walk meets itself. */
  private walk(first: number): number {
    const { start, neighbours } = this.kernel.repairs;
    const { mates, path, places } = this;
    for (let spare = first, length = 0; ; length++) {
      if (places[spare] < length && path[places[spare]] === spare) return 0;
      path[length] = spare;
      places[spare] = length;
      const fault = mates[spare];
      if (fault === NONE) return length;
      const last = start[fault + 1] - 1;
      const next = neighbours[start[fault] + this.below(last - start[fault])];
      spare = next === spare ? neighbours[last] : next;
    }
  }

  /** The primaries that only `taken` protects now, and that `freed` would protect in its place. */
  private shared(freed: number, taken: number): number {
    const { start, neighbours } = this.kernel.protects;
    let count = 0;
    for (let arc = start[freed]; arc < start[freed + 1]; arc++) {
      const primary = neighbours[arc];
      if (this.freeSpares[primary] === 1 && this.guards[primary] === taken) count++;
    }
    return count;
  }

  /** Books a spare that has become free (1) or been taken (-1). */
  private count(spare: number, change: number): void {
    const { start, neighbours } = this.kernel.protects;
    const { freeSpares, guards, stakes } = this;
    for (let arc = start[spare]; arc < start[spare + 1]; arc++) {
      const primary = neighbours[arc];
      const others = freeSpares[primary] - (change < 0 ? 1 : 0);
      if (others === 1) stakes[change < 0 ? guards[primary] ^ spare : guards[primary]] -= change;
      freeSpares[primary] += change;
      guards[primary] ^= spare;
      if (others > 0) continue;
      this.exposed -= change;
      for (let back = start[primary]; back < start[primary + 1]; back++)
        if (neighbours[back] !== spare) stakes[neighbours[back]] -= change;
    }
  }

  /** A xorshift generator, since a draw from `Random` would take longer than the rest of a try. */
  private below(count: number): number {
    let { state } = this;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.state = state;
    return ((state >>> 1) * 2 ** -31 * count) | 0;
  }
}
