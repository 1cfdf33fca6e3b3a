import { WhenceError } from "../../errors.ts";
import { entriesOf, nodeIndex } from "../../inference/indexed-network.ts";
import { byName } from "../../inference/named.ts";
import { jointOf, solveExactly } from "../../inference/quantum/exact.ts";
import { indexQuantum, systemOf, type QuantumModel } from "../../inference/quantum/system.ts";
import { meanOf, stateValues } from "../../inference/state-values.ts";
import type { Network } from "../../network/network.ts";
import type { RunOptions } from "../../run.ts";
import { listOf } from "../../wording.ts";
import type { CausalEffect, EffectQuery } from "../estimation/query.ts";
import { codeOf, isAveraged, notableState, statesToCompare } from "../estimation/question.ts";
import { amountText, estimateSentence, unitText } from "../estimation/summary.ts";
import { identifyEffect } from "../identification/identify.ts";
import { SIMULATED, unmeasuredNodes } from "./structure.ts";

const MOST_CELLS = 1e6;
const ROUNDING = 1e-14;

/** Per state x of the treatment, Σ_z P(y|x,z)·P(z); NaN where x never occurs with some z. */
function adjusted(model: QuantumModel, x: number, y: number, set: readonly number[], options: RunOptions): number[][] {
  const { sizes } = model;
  if (entriesOf([...set, x, y], sizes) > MOST_CELLS)
    throw new WhenceError("limit-exceeded", "These confounders have over a million joint states. Choose fewer.");
  const joint = jointOf(model.system, [...set, x, y], options);
  const sumOf = (cells: Float64Array): number => cells.reduce((sum, cell) => sum + cell);
  const rows = Array.from({ length: sizes[x] }, () => Array.from({ length: sizes[y] }, () => 0));
  for (let start = 0; start < joint.length; start += sizes[x] * sizes[y]) {
    const stratum = joint.subarray(start, start + sizes[x] * sizes[y]);
    const share = sumOf(stratum);
    if (share === 0) continue;
    rows.forEach((row, state) => {
      const cells = stratum.subarray(state * sizes[y], (state + 1) * sizes[y]);
      cells.forEach((cell, outcome) => (row[outcome] += (share * cell) / sumOf(cells)));
    });
  }
  return rows;
}

const difference = ({ from, to }: { from: number; to: number }): number =>
  Math.abs(to - from) < ROUNDING ? 0 : to - from;

/** The effect in a network with quantum nodes, by carrying out each intervention on the simulator. */
export function quantumEffect(network: Network, query: EffectQuery, options: RunOptions): CausalEffect {
  const { method = "auto", instrument, adjustFor } = query;
  if ((method !== "auto" && method !== "network") || instrument !== undefined)
    throw new WhenceError(
      "method-unfit",
      `${network.name} has quantum nodes, so its effects come from the network alone. Leave the method on automatic.`,
    );
  const model = indexQuantum(network);
  const [x, y] = [query.treatment, query.outcome].map((name) => nodeIndex(model, name));
  const [treatment, outcome] = [network.nodes[x], network.nodes[y]];
  const codes = statesToCompare(treatment, query);
  const outcomeState = query.outcomeState ?? (isAveraged(outcome) ? undefined : notableState(outcome));
  const values =
    outcomeState === undefined
      ? stateValues(outcome)
      : outcome.states.map((_, state) => Number(state === codeOf(outcome, outcomeState)));
  const [from, to] = codes.map((code) => treatment.states[code]);
  const contrast = {
    treatment: treatment.name,
    from,
    to,
    outcome: outcome.name,
    ...(outcomeState !== undefined && { outcomeState }),
  };
  const levelsOf = (rows: number[][]): { from: number; to: number } => {
    const [low, high] = codes.map((code) => (rows[code].some(Number.isNaN) ? NaN : meanOf(values, rows[code])));
    return { from: low, to: high };
  };

  const done = treatment.states.map(
    (_, state) =>
      solveExactly(systemOf(model, { forced: new Map([[x, state]]), likelihoods: new Map() }), [y], options)
        .marginals[0],
  );
  const levels = levelsOf(done);
  const estimate = difference(levels);
  const seen = levelsOf(adjusted(model, x, y, [], options));
  const unmeasured = unmeasuredNodes(network);
  const effect: CausalEffect = {
    contrast,
    estimate,
    range: [estimate, estimate],
    candidates: [{ directions: [], method: "network", variables: [], estimate, levels }],
    distributions: Object.fromEntries(
      done.map((row, state) => [treatment.states[state], byName(model, [y], [row])[outcome.name]]),
    ),
    ...(Number.isFinite(difference(seen)) && { association: { estimate: difference(seen), levels: seen } }),
    summary: estimateSentence(contrast, estimate, undefined, "according to the simulated network"),
    assumptions: [
      SIMULATED,
      `Setting ${treatment.name} discards what was there and prepares that state afresh.`,
      ...[treatment, outcome]
        .filter(({ name }) => unmeasured.includes(name))
        .map(({ name }) => `${name} is carried on, so seeing it means measuring it there.`),
    ],
    warnings: [],
  };
  if (!adjustFor) return effect;

  const set = [...new Set(adjustFor)].map((name) => nodeIndex(model, name));
  if (set.includes(x) || set.includes(y))
    throw new WhenceError(
      "invalid-query",
      "The treatment and the outcome cannot be confounders. Take them off that list.",
    );
  const { check, summary } = identifyEffect(network, { treatment: treatment.name, outcome: outcome.name, adjustFor });
  const own = levelsOf(adjusted(model, x, y, set, options));
  const isKnown = Number.isFinite(difference(own));
  const verdict = { isValid: check?.isValid ?? false, reason: check?.reason ?? summary };
  const figure = isKnown
    ? `gives ${amountText(contrast, difference(own))}${unitText(contrast)}`
    : "gives no figure, as a treatment never occurs with some of their states";
  const sentence = `Adjusting for ${listOf(adjustFor) || "nothing"} ${figure}`;
  return {
    ...effect,
    adjusted: { variables: adjustFor, ...(isKnown && { estimate: difference(own), levels: own }), ...verdict },
    ...(verdict.isValid
      ? { summary: `${effect.summary} ${sentence}.` }
      : { warnings: [`${sentence}, and is not sound. ${verdict.reason}`] }),
  };
}
