import type { Parameters } from "../core/settings.ts";

export const bddParameters: Parameters = {
  sifting: { summary: "Reorder the variables whenever the diagrams have doubled in size.", default: false },
  nodeLimit: {
    summary: "The most BDD nodes to store at once. Past it the status is out-of-memory.",
    default: 2 ** 24,
    minimum: 1,
    maximum: 2 ** 28,
  },
};
