import { encodeEmbedding } from "../../../../encodings/embedding.ts";
import { cadicalBackend } from "../../../backends/cadical.ts";
import { backendMethod } from "../../../backends/index.ts";
import type { Method } from "../../../core/method.ts";
import type { Embedding, EmbeddingInstance } from "../instance.ts";

export const auto: Method<EmbeddingInstance, Embedding> = {
  ...backendMethod<EmbeddingInstance, Embedding>(cadicalBackend, encodeEmbedding),
  name: "auto",
  summary: "SAT over placements, tracks and pass-through states.",
};
