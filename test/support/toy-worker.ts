import { chooseMethod } from "../../src/experiment/method-spec.ts";
import { serve } from "../../src/experiment/serve.ts";
import { toyProblem } from "./toy-problem.ts";

await serve((_problem, spec) => chooseMethod(toyProblem, spec));
