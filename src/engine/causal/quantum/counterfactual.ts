import { WhenceError } from "../../errors.ts";
import { reach } from "../../graph/ancestry.ts";
import { indicator, zeros } from "../../inference/distribution.ts";
import { entriesOf, nodeIndex, stateIndex } from "../../inference/indexed-network.ts";
import { byName } from "../../inference/named.ts";
import { jointOf, solveExactly } from "../../inference/quantum/exact.ts";
import {
  coherentVariables,
  indexQuantum,
  laterThan,
  pruned,
  systemOf,
  withMeasured,
  type System,
} from "../../inference/quantum/system.ts";
import type { Network } from "../../network/network.ts";
import { statesOfRow } from "../../network/tables.ts";
import type { RunOptions } from "../../run.ts";
import { listOf } from "../../wording.ts";
import { supposition } from "../counterfactual/discrete.ts";
import type { CounterfactualQuery, DiscreteCounterfactual } from "../counterfactual/query.ts";
import { notableState } from "../estimation/question.ts";
import { percentText } from "../wording.ts";
import { SIMULATED } from "./structure.ts";

const MOST_RECORDS = 4096;

/** Those of `held` that touch the outcome's part of the network. Given them, the others tell nothing about it. */
function blanketOf(system: System, outcome: number, held: readonly number[]): number[] {
  const families = pruned(system, [outcome, ...held]).mechanisms.map(({ parents, outputs }) => [
    ...parents,
    ...outputs,
  ]);
  const near = reach([outcome], (variable) =>
    held.includes(variable) ? [] : families.filter((family) => family.includes(variable)).flat(),
  );
  return held.filter((node) => near.has(node));
}

/** P(y_x | e) = Σ_w P(w|e)·P(y | do(x), w), where W is what was recorded and the intervention cannot have changed. */
export function quantumCounterfactual(
  network: Network,
  query: CounterfactualQuery,
  options: RunOptions,
): DiscreteCounterfactual {
  if (query.row !== undefined)
    throw new WhenceError(
      "invalid-query",
      `${network.name} has quantum nodes, so a row of data cannot be replayed on it. Describe the case instead.`,
    );
  const model = indexQuantum(network);
  const { sizes } = model;
  const [facts, forced] = [query.factual ?? {}, query.do].map(
    (states) =>
      new Map(
        Object.entries(states).map(([name, state]) => [
          nodeIndex(model, name),
          stateIndex(model, nodeIndex(model, name), String(state)),
        ]),
      ),
  );
  const asEvidence = (states: Iterable<readonly [number, number]>): System["likelihoods"] =>
    new Map([...states].map(([node, state]) => [node, indicator(sizes[node], state)]));
  const outcome = nodeIndex(model, query.outcome);
  const factual: System = { ...model.system, likelihoods: asEvidence(facts) };
  const [asItWas] = solveExactly(factual, [outcome], options).marginals;

  // The detectors that gave the facts are there in the imagined world too.
  const imagined = withMeasured(systemOf(model, { forced, likelihoods: new Map() }), facts.keys());
  const unrecorded = [
    laterThan(model.system, [...forced.keys()]),
    coherentVariables(factual),
    coherentVariables(imagined),
  ];
  const recorded = [...sizes.keys()].filter((node) => unrecorded.every((set) => !set.has(node)));
  const held = blanketOf(imagined, outcome, recorded);
  const isUnchanged = [...forced].every(([node, state]) => facts.get(node) === state);

  function replayed(): number[] {
    if (
      entriesOf(
        held.filter((node) => !facts.has(node)),
        sizes,
      ) > MOST_RECORDS
    )
      throw new WhenceError(
        "limit-exceeded",
        `Over ${MOST_RECORDS.toLocaleString("en-US")} earlier records could have led to this case. Give more of the facts.`,
      );
    const unknown = held.filter((node) => !facts.has(node));
    const known = [...facts].filter(([node]) => held.includes(node));
    const total = zeros(sizes[outcome]);
    jointOf(factual, unknown, options).forEach((share, entry) => {
      if (share === 0) return;
      const states = statesOfRow(
        entry,
        unknown.map((node) => sizes[node]),
      ).map((state, at) => [unknown[at], state] as const);
      const [marginal] = solveExactly(
        { ...imagined, likelihoods: asEvidence([...known, ...states]) },
        [outcome],
        options,
      ).marginals;
      marginal.forEach((chance, state) => (total[state] += share * chance));
    });
    return total;
  }

  const shares = isUnchanged ? asItWas : replayed();
  const node = network.nodes[outcome];
  const state = query.outcomeState ?? node.states[facts.get(outcome) ?? -1] ?? notableState(node);
  const index = stateIndex(model, outcome, state);
  const lead = supposition(Object.entries(query.do).map(([name, value]) => [name, String(value)] as const));
  const kept = listOf(recorded.map((each) => network.nodes[each].name));
  return {
    kind: "discrete",
    distribution: byName(model, [outcome], [shares])[node.name],
    factualDistribution: byName(model, [outcome], [asItWas])[node.name],
    summary: `${lead}, the chance that ${node.name} would ${facts.get(outcome) === index ? "still " : ""}have been ${state} is ${percentText(shares[index])}.`,
    assumptions: isUnchanged
      ? [SIMULATED]
      : [
          SIMULATED,
          `Only what was recorded, and cannot have been changed, is held fixed${kept && `: ${kept}`}.`,
          "Later measurements are drawn afresh, since the outcomes of different quantum measurements have no joint values.",
        ],
    warnings: [],
  };
}
