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

/** What is known before seeing the data. A `*` in a name that matches no column stands for any run of characters. */
export interface Knowledge {
  /** From earliest to latest: nothing causes a variable of an earlier tier. */
  tiers: Tier[];
  forbidden: KnownArc[];
  required: KnownArc[];
  /** An edge must be allowed by every one of them. */
  constraintGraphs?: ConstraintGraph[];
}

/** Knowledge reduced to the variable indices of one search. */
export interface Constraints {
  /** True when nothing is forbidden or required, so that a search can skip the checks. */
  readonly isEmpty: boolean;
  readonly requiredArcs: readonly (readonly [from: number, to: number])[];
  /** Per variable, its tier, or −1 for none. */
  readonly tiers: readonly number[];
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
