/** From an instance to a certificate that the checker has accepted. */
import { ModelTooLargeError } from "../../encodings/builder.ts";
import { withCeiling } from "../../encodings/model.ts";
import { type NamedInstance, toMinimised } from "../core/problem.ts";
import type { Result } from "../core/result.ts";
import { isProved } from "../core/search-answer.ts";
import type { Job, Runner } from "../experiment/job.ts";
import { type PoolSettings, runJobs } from "../experiment/pool.ts";
import { type Failure, failedResult, secondsSince } from "../experiment/run-method.ts";
import { findProblem } from "../problems/index.ts";
import type { Certificate, Step } from "./certificate.ts";
import { checkCertificate } from "./checker/index.ts";
import { refute } from "./search/index.ts";
import { ClaimIsFalse, GaveUp } from "./search/node.ts";

export interface Proved {
  /** Null if a limit stopped the proof. Nothing is then claimed. */
  readonly certificate: Certificate | null;
  /** Why there is no certificate. */
  readonly reason?: string;
  /** The answer of `auto`, whose solution is checked even where its optimality is not certified. */
  readonly exact: Result;
  /** For finding the answer and the proof, and checking them. */
  readonly seconds: number;
}

const LIMITS: Readonly<Record<string, string>> = { "out-of-memory": "the memory limit was reached" };

function reasonFor({ status, reason }: Pick<Result, "status" | "reason">): string {
  return reason ?? LIMITS[status] ?? "the time limit was reached";
}

/** Throws GaveUp or ClaimIsFalse. */
export async function certify(
  instance: NamedInstance,
  claim: Pick<Result, "objective" | "solution">,
  deadline: number,
): Promise<Certificate> {
  const problem = findProblem(instance.problem);
  const { objective, solution } = claim;
  const { model, suitsClauseLearning } = problem.encode(instance);
  const better = objective === null ? model : withCeiling(model, toMinimised(problem, objective) - 1);
  const status = objective === null ? "infeasible" : "optimal";
  const withProof = (proof: readonly Step[]): Certificate => ({
    format: 1,
    instance: instance.name,
    problem: problem.name,
    status,
    objective,
    solution,
    proof,
  });
  return withProof(
    await refute(
      { model: better, suitsClauseLearning },
      objective !== null,
      deadline,
      (proof) => checkCertificate(problem, instance, withProof(proof)).valid,
    ),
  );
}

export const proveJob: Job<NamedInstance, Proved> = {
  name: "prove",
  async run(instance: NamedInstance, runner: Runner): Promise<Proved> {
    const start = performance.now();
    const exact = await runner.run(instance, "auto");
    const unproved = (reason: string, result: Result = exact): Proved => ({
      certificate: null,
      reason,
      exact: result,
      seconds: secondsSince(start),
    });
    if (!isProved(exact)) return unproved(reasonFor(exact));
    try {
      const certificate = await runner.limited((deadline) => certify(instance, exact, deadline));
      return { certificate, exact, seconds: secondsSince(start) };
    } catch (error) {
      if (error instanceof GaveUp || error instanceof ModelTooLargeError) return unproved(error.message);
      if (!(error instanceof ClaimIsFalse)) throw error;
      const reason = `auto says ${exact.status}, but the model has a better solution`;
      return unproved(
        reason,
        failedResult(instance, "auto", { status: "error", seconds: exact.seconds, reason }),
      );
    }
  },
};

/** `onProved` is called once for each instance, in the order of finishing. */
export function proveAll(
  instances: readonly NamedInstance[],
  settings: PoolSettings,
  onProved: (proved: Proved, instance: NamedInstance) => void,
): Promise<void> {
  const onOutput = (proved: Proved, instance: NamedInstance): NamedInstance[] => {
    onProved(proved, instance);
    return [];
  };
  const onFailure = (failure: Failure, instance: NamedInstance): NamedInstance[] =>
    onOutput(
      {
        certificate: null,
        reason: reasonFor(failure),
        exact: failedResult(instance, "auto", failure),
        seconds: failure.seconds,
      },
      instance,
    );
  return runJobs(proveJob, instances, { ...settings, onOutput, onFailure });
}
