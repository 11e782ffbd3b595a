import { findProblem } from "../problems/index.ts";
import { chooseMethod } from "./method-spec.ts";
import { serve } from "./serve.ts";

await serve((problem, spec) => chooseMethod(findProblem(problem), spec));
