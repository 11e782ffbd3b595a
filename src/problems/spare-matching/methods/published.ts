import type { Answer } from "../../../core/answer.ts";
import type { Method } from "../../../core/method.ts";
import type { MatchingInstance, SpareAssignment } from "../instance.ts";
import { Network } from "../network.ts";

export type MatchingMethod = Method<MatchingInstance, SpareAssignment>;

export const LIBESKIND_HADAS = "Libeskind-Hadas, Shrivastava, Melhem and Liu 1995";

/** A method of that paper, which knows nothing of link costs. A text from `solve` says why it does not apply. */
export function protectingMethod(
  description: Omit<MatchingMethod, "load" | "source">,
  solve: (network: Network) => Answer<SpareAssignment> | string,
): MatchingMethod {
  const solver = (instance: MatchingInstance): Answer<SpareAssignment> => {
    const answer = instance.goal === "cheapest" ? "It ignores link costs." : solve(new Network(instance));
    return typeof answer === "string" ? { status: "unsupported", reason: answer } : answer;
  };
  return { ...description, source: LIBESKIND_HADAS, load: () => solver };
}
