import type { Assignment, Encoding } from "../../../encodings/model.ts";
import { encodeSpareNetwork } from "../../../encodings/spare-matching.ts";
import type { MatchingInstance, SpareAssignment } from "./instance.ts";

export function encodeMatching(instance: MatchingInstance): Encoding<SpareAssignment> {
  const encoding = encodeSpareNetwork(instance);
  return {
    ...encoding,
    decode: (assignment: Assignment): SpareAssignment => ({ matching: encoding.decode(assignment) }),
  };
}
