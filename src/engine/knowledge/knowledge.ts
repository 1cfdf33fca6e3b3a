export interface Tier {
  variables: string[];
  /** Forbids edges between members of the tier. */
  forbidWithin?: boolean;
  /** Forbids edges from the tier into tiers two or more later. */
  nextTierOnly?: boolean;
  /** Where a knowledge file said it. */
  line?: number;
}

export interface KnownArc {
  from: string;
  to: string;
  /** Where a knowledge file said it. */
  line?: number;
}

/** Among `nodes`, only `arcs` are allowed. It says nothing of other variables. */
export interface ConstraintGraph {
  name: string;
  nodes: string[];
  arcs: KnownArc[];
}

export interface KnownVariable {
  name: string;
  /** From 0 up, it causes no variable with a smaller index. */
  temporalIndex?: number;
  /** Above 0. Multiplies the price of the variable's parents in the MDL score. */
  coefficient?: number;
  /** At least 2. Stands for its number of states in the MDL score's prices. */
  virtualStates?: number;
}

export interface ArcPrior extends KnownArc {
  /** From −1, against the arc, to 1, in its favour. */
  prior: number;
}

/** What is known before seeing the data. A `*` in a name that matches no column stands for any run of characters. */
export interface Knowledge {
  /** From earliest to latest: nothing causes a variable of an earlier tier. */
  tiers: Tier[];
  forbidden: KnownArc[];
  required: KnownArc[];
  /** An edge must be allowed by every one of them. */
  constraintGraphs?: ConstraintGraph[];
  variables?: KnownVariable[];
  priors?: ArcPrior[];
}

/** What tilts the MDL score without ruling anything out, by variable index. */
export interface Leanings {
  coefficients: readonly (number | undefined)[];
  virtualStates: readonly (number | undefined)[];
  priorOf(from: number, to: number): number;
}

/** Knowledge reduced to the variable indices of one search. */
export interface Constraints {
  /** True when nothing is forbidden or required, so that a search can skip the checks. */
  readonly isEmpty: boolean;
  readonly requiredArcs: readonly (readonly [from: number, to: number])[];
  /** Per variable, its tier, or −1 for none. */
  readonly tiers: readonly number[];
  /** Per variable. Absent when none has one. `isForbidden` covers single arcs, but not longer paths. */
  readonly temporalIndices?: readonly (number | undefined)[];
  readonly leanings?: Leanings;
  /** Also true of the reverse of a required arc. */
  isForbidden(from: number, to: number): boolean;
  isRequired(from: number, to: number): boolean;
}

export function noConstraints(size: number): Constraints {
  const never = (): boolean => false;
  return {
    isEmpty: true,
    requiredArcs: [],
    tiers: Array.from({ length: size }, () => -1),
    isForbidden: never,
    isRequired: never,
  };
}
