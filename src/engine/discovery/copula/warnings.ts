import { listOf } from "../../wording.ts";
import { MOST_R_HAT, type FactorDetails } from "./details.ts";

/** Among many replicates, some pass the usual bound by chance. */
const MOST_REPLICATE_R_HAT = 1.5;
const LEAST_LOADING = 0.2;
/** The tests give every pair the same effective sample size, which misleads for a pair with under this share of it. */
const LEAST_INFORMATION_SHARE = 0.1;
const MOST_CORRELATION = 0.95;

export function mixingWarnings({ factors, convergence }: FactorDetails, isReplicate: boolean = false): string[] {
  const bad = convergence.traces.filter(({ rHat }) => rHat > (isReplicate ? MOST_REPLICATE_R_HAT : MOST_R_HAT));
  if (bad.length === 0) return [];
  const remedy = "Raise the sweeps and the burn-in; rare answers and factors with few or weak indicators mix slowly.";
  if (isReplicate) return [`The chain mixed badly. ${remedy}`];
  const pairs = bad.slice(0, 3).map(({ pair: [a, b] }) => `${factors[a].name} with ${factors[b].name}`);
  return [
    `The chains mixed badly (R-hat is ${bad[0].rHat.toFixed(2)}, and should be under ${MOST_R_HAT}), so another seed may give other correlations, above all of ${listOf(pairs)}. ${remedy}`,
  ];
}

/** Where the data disagree with the factor model. */
export function measurementWarnings({ factors, correlation, deviation, effectiveN }: FactorDetails): string[] {
  const latents = factors.filter(({ indicators }) => indicators.length > 1);
  const weak = latents.flatMap(({ name, indicators }) =>
    indicators
      .filter(({ loading }) => Math.abs(loading) < LEAST_LOADING)
      .map(({ variable }) => `${variable} (${name})`),
  );
  // A model without a single minus sign says nothing about direction.
  const isKeyed = latents.some(({ indicators }) => indicators.some(({ given }) => given < 0));
  const contrary = latents
    .flatMap(({ indicators }) => indicators)
    .filter(({ loading, given }) => isKeyed && loading * Math.sign(given) < -LEAST_LOADING)
    .map(({ variable }) => variable);
  const pairs = latents.filter(({ indicators }) => indicators.length === 2).map(({ name }) => name);
  const twins = factors.flatMap(({ name }, a) =>
    factors
      .slice(0, a)
      .flatMap((other, b) => (Math.abs(correlation[a][b]) > MOST_CORRELATION ? `${other.name} from ${name}` : [])),
  );
  const vague = factors.flatMap(({ name }, a) =>
    factors.slice(0, a).flatMap((other, b) => {
      const information = ((1 - correlation[a][b] ** 2) / deviation[a][b]) ** 2;
      return information < LEAST_INFORMATION_SHARE * effectiveN ? `${other.name} with ${name}` : [];
    }),
  );
  return [
    vague.length > 0 &&
      `The data say far less about the correlation of ${listOf(vague, 3)} than the tests assume, so edges there may be false. Rare answers, or items seldom answered together, are the usual cause.`,
    weak.length > 0 &&
      `A loading under ${LEAST_LOADING} says that a variable hardly measures its factor: ${listOf(weak)}. Check the grouping.`,
    contrary.length > 0 &&
      `The data give ${listOf(contrary)} the opposite sign to the factor model's. The graph is not affected; check which items are reverse-keyed.`,
    pairs.length > 0 &&
      `With only two indicators, ${listOf(pairs)} can be estimated only through other factors. Add a third indicator if there is one.`,
    twins.length > 0 && `The data can hardly tell ${listOf(twins, 3)}. Merge them, or leave one out.`,
  ].filter((warning) => warning !== false);
}
