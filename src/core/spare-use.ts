/** For a problem whose objective is the number or the cost of the spares used. */
export interface SpareUse<Given, Solution> {
  /** The spares in a solution that has passed the check. */
  count(solution: Solution): number;
  /** Where spares have costs. */
  readonly costs?: {
    of(instance: Given): readonly number[];
    /** The same instance with every cost 1. */
    dropped(instance: Given): Given;
  };
}

/** The instance whose optimum has the fewest spares: this very one, if all its spares cost the same and are not free. */
export function rankedBySpares<Given>({ costs }: SpareUse<Given, never>, instance: Given): Given {
  const isRanked = costs?.of(instance).every((cost, _, all) => cost > 0 && cost === all[0]);
  return !costs || isRanked ? instance : costs.dropped(instance);
}
