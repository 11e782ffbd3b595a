/** A method's own measures of its work, such as nodes or restarts. */
export type Counters = Readonly<Record<string, number>>;

type Outcome<Solution> =
  | { readonly status: "optimal" | "feasible"; readonly solution: Solution }
  | { readonly status: "infeasible" | "gave-up" | "timeout" | "out-of-memory" }
  | { readonly status: "unsupported"; readonly reason: string };

/** What a method claims. It becomes a `Result` once the problem's check has seen it. */
export type Answer<Solution> = Outcome<Solution> & { readonly counters?: Counters };

export function mapAnswer<From, To>(answer: Answer<From>, convert: (solution: From) => To): Answer<To> {
  return "solution" in answer ? { ...answer, solution: convert(answer.solution) } : answer;
}
