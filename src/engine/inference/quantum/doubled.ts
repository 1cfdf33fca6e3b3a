import { entriesOf } from "../indexed-network.ts";
import { coherentVariables, type Mechanism, type System } from "./system.ts";

/** A complex table over pairs (x, x̄). The first variable varies slowest. */
export interface Factor {
  scope: readonly number[];
  re: Float64Array;
  im: Float64Array;
}

/** The doubled network: each variable ranges over the pairs (x, x̄) that its δ and its evidence leave. */
export interface Doubled {
  system: System;
  kets: readonly (readonly number[])[];
  bras: readonly (readonly number[])[];
  /** The number of pairs: d² for a coherent variable, at most d for the rest. */
  sizes: readonly number[];
  /** Per mechanism. A variable with one pair is in no scope. */
  scopes: readonly (readonly number[])[];
}

export function doubled(system: System, open: readonly number[] = []): Doubled {
  const coherent = coherentVariables(system, open);
  const allowed = system.sizes.map((size, variable) =>
    Array.from({ length: size }, (_, state) => state).filter(
      (state) => system.likelihoods.get(variable)?.[state] !== 0,
    ),
  );
  const kets = allowed.map((states, variable) =>
    coherent.has(variable) ? states.flatMap((state) => states.map(() => state)) : states,
  );
  const bras = allowed.map((states, variable) => (coherent.has(variable) ? states.flatMap(() => states) : states));
  const sizes = kets.map((states) => states.length);
  const scopes = system.mechanisms.map(({ parents, outputs }) =>
    [...parents, ...outputs].filter((variable) => sizes[variable] > 1),
  );
  return { system, kets, bras, sizes, scopes };
}

/** Every sum of one term from each list, the first list varying slowest. */
export function sumsOf(terms: readonly (readonly number[])[]): Int32Array {
  const sums = new Int32Array(terms.reduce((product, list) => product * list.length, 1));
  let filled = 1;
  for (const list of terms) {
    for (let earlier = filled - 1; earlier >= 0; earlier--) {
      const sum = sums[earlier];
      for (let at = 0; at < list.length; at++) sums[earlier * list.length + at] = sum + list[at];
    }
    filled *= list.length;
  }
  return sums;
}

export function strideOf(variable: number, scope: readonly number[], sizes: readonly number[]): number {
  const at = scope.indexOf(variable);
  return at === -1 ? 0 : entriesOf(scope.slice(at + 1), sizes);
}

/** For each entry of a table over `scope`, the entry of a table over `part` that agrees with it. */
export function entryMap(scope: readonly number[], part: readonly number[], sizes: readonly number[]): Int32Array {
  return sumsOf(
    scope.map((variable) => {
      const stride = strideOf(variable, part, sizes);
      return Array.from({ length: sizes[variable] }, (_, state) => state * stride);
    }),
  );
}

/** For each entry of a factor over `scope`, the joint state of its kets and that of its bras. */
export function ketsAndBras({ system, kets, bras }: Doubled, scope: readonly number[]): Int32Array[] {
  return [kets, bras].map((side) =>
    sumsOf(scope.map((variable) => side[variable].map((state) => state * strideOf(variable, scope, system.sizes)))),
  );
}

/** λ·A(x|pa)·A*(x̄|p̄a) + (1−λ)·P(x|pa)·δ·δ, times the likelihoods of its outputs. */
function factorOf(
  network: Doubled,
  { parents, outputs, coherence, amplitudes, table }: Mechanism,
  scope: readonly number[],
): Factor {
  const family = [...parents, ...outputs];
  const [kets, bras] = ketsAndBras(network, family);
  const [re, im] = [new Float64Array(kets.length), new Float64Array(kets.length)];
  for (let entry = 0; entry < kets.length; entry++) {
    const ket = 2 * kets[entry];
    const bra = 2 * bras[entry];
    if (amplitudes) {
      re[entry] = coherence * (amplitudes[ket] * amplitudes[bra] + amplitudes[ket + 1] * amplitudes[bra + 1]);
      im[entry] = coherence * (amplitudes[ket + 1] * amplitudes[bra] - amplitudes[ket] * amplitudes[bra + 1]);
    }
    if (table && ket === bra) re[entry] += (1 - coherence) * table[kets[entry]];
  }
  for (const output of outputs) {
    const likelihood = network.system.likelihoods.get(output);
    if (!likelihood) continue;
    entryMap(family, [output], network.sizes).forEach((pair, entry) => {
      re[entry] *= likelihood[network.kets[output][pair]];
      im[entry] *= likelihood[network.kets[output][pair]];
    });
  }
  return { scope, re, im };
}

export function factorsOf(network: Doubled): Factor[] {
  return network.system.mechanisms.map((mechanism, index) => factorOf(network, mechanism, network.scopes[index]));
}

/** A sum this far below its terms is their rounding: amplitudes that cancel must give an exact 0. */
const CANCELLED = 1e-13;

/** The product of `factors` over `scope`, summed down to `part`. The true table is e^logScale times the result. */
export function contract(
  scope: readonly number[],
  factors: readonly Factor[],
  part: readonly number[],
  sizes: readonly number[],
): Factor & { logScale: number } {
  const re = new Float64Array(entriesOf(scope, sizes)).fill(1);
  const im = new Float64Array(re.length);
  let logScale = 0;
  let top = 1;
  for (const factor of factors) {
    const map = entryMap(scope, factor.scope, sizes);
    const unit = top > 0 ? 1 / top : 0;
    logScale += Math.log(top);
    top = 0;
    for (let entry = 0; entry < re.length; entry++) {
      const a = unit * re[entry];
      const b = unit * im[entry];
      re[entry] = a * factor.re[map[entry]] - b * factor.im[map[entry]];
      im[entry] = a * factor.im[map[entry]] + b * factor.re[map[entry]];
      top = Math.max(top, Math.abs(re[entry]));
    }
  }
  const map = entryMap(scope, part, sizes);
  const [sumRe, sumIm, bulk] = [0, 1, 2].map(() => new Float64Array(entriesOf(part, sizes)));
  for (let entry = 0; entry < re.length; entry++) {
    sumRe[map[entry]] += re[entry];
    sumIm[map[entry]] += im[entry];
    bulk[map[entry]] += Math.abs(re[entry]) + Math.abs(im[entry]);
  }
  for (let entry = 0; entry < bulk.length; entry++)
    if (Math.abs(sumRe[entry]) + Math.abs(sumIm[entry]) < CANCELLED * bulk[entry]) sumRe[entry] = sumIm[entry] = 0;
  return { scope: part, re: sumRe, im: sumIm, logScale };
}
