import type { Answer } from "../../../core/answer.ts";

export const NEEDS_SHIFT: Answer<never> = {
  status: "unsupported",
  reason: "it shifts rows by one, and maxShift is 0",
};
