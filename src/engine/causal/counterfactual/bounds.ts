export type Bounds = [low: number, high: number];

/** For a cause x, its alternative x′ and an outcome y. A bound is absent when nobody is in the group it speaks of. */
export interface CausationBounds {
  /** PN: of those with x and y, the share who would not have had y under x′. */
  necessity?: Bounds;
  /** PS: of those with x′ and without y, the share who would have had y under x. */
  sufficiency?: Bounds;
  /** PNS: of everyone, the share who would have y under x and not under x′. */
  necessityAndSufficiency: Bounds;
}

/** What is known of the cases that get one value of the cause. */
export interface Arm {
  /** The observed joint probability of that value with the outcome, and without it. */
  with: number;
  without: number;
  /** The probability of the outcome if everyone were given that value. */
  ifSet: number;
}

function within(low: number, high: number): Bounds {
  const clamp = (value: number): number => Math.min(1, Math.max(0, value));
  return [Math.min(clamp(low), clamp(high)), clamp(high)];
}

/**
 * The bounds of Tian and Pearl (2000). If the cause has further values, the share that has those can absorb any
 * outcomes, which widens the bounds; with two values the terms in `others` vanish.
 */
export function causationBounds(cause: Arm, alternative: Arm): CausationBounds {
  const others = Math.max(0, 1 - cause.with - cause.without - alternative.with - alternative.without);
  // Among those who did not get the value in question: who would lack y under x′, and who would have y under x.
  const spared = 1 - alternative.ifSet - alternative.without;
  const struck = cause.ifSet - cause.with;
  const leastNecessary = spared - cause.without - others;
  const leastSufficient = struck - alternative.with - others;
  return {
    ...(cause.with > 0 && { necessity: within(leastNecessary / cause.with, spared / cause.with) }),
    ...(alternative.without > 0 && {
      sufficiency: within(leastSufficient / alternative.without, struck / alternative.without),
    }),
    necessityAndSufficiency: within(
      Math.max(cause.ifSet - alternative.ifSet, leastNecessary, leastSufficient),
      Math.min(cause.ifSet, 1 - alternative.ifSet, cause.with + alternative.without + others, spared + struck),
    ),
  };
}
