import { WhenceError } from "../errors.ts";

/** A question that the network cannot answer as it was put. */
export class InferenceError extends WhenceError {
  constructor(code: string, message: string) {
    super(code, message);
    this.name = "InferenceError";
  }
}

export function impossibleEvidence(findings: string = "the findings"): InferenceError {
  return new InferenceError(
    "impossible-evidence",
    `This evidence is impossible: the network gives a probability of 0 to ${findings}. Remove or change a finding.`,
  );
}

export function tooComplex(): InferenceError {
  return new InferenceError(
    "too-complex",
    "This network is too densely connected for an exact answer within 1 GB. Remove arcs, merge states, or observe more nodes.",
  );
}
