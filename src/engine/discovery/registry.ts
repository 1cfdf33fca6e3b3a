import { WhenceError } from "../errors.ts";
import { listOf } from "../wording.ts";
import { boss } from "./boss/learner.ts";
import { chowLiu } from "./chow-liu/learner.ts";
import { hillClimbing, tabu } from "./climbing/learner.ts";
import { constraintLearners } from "./constraint/learners.ts";
import { copulaFactorPc } from "./copula/learner.ts";
import { fges } from "./fges/learner.ts";
import type { Learner } from "./learner.ts";
import { glacial, linearGranger } from "./longitudinal/learners.ts";
import { nnsr, splineClimbing } from "./spline/learners.ts";

/** Light enough for the main thread: each entry loads its search only when run. */
export const LEARNERS: readonly Learner[] = [
  fges,
  ...constraintLearners,
  boss,
  hillClimbing,
  tabu,
  chowLiu,
  glacial,
  linearGranger,
  splineClimbing,
  nnsr,
  copulaFactorPc,
];

export function learnerOf(method: string): Learner {
  const learner = LEARNERS.find(({ id }) => id === method);
  if (learner) return learner;
  const known = listOf(
    LEARNERS.map(({ id }) => id),
    Infinity,
  );
  throw new WhenceError("unknown-method", `There is no method "${method}". The methods are ${known}.`);
}
