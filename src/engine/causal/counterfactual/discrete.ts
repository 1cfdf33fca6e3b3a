import { MISSING, takeRows } from "../../data/dataset.ts";
import { intervalOf } from "../../data/prepare/intervals.ts";
import { reach } from "../../graph/ancestry.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { indexNetwork, nodeIndex, stateIndex } from "../../inference/indexed-network.ts";
import { infer } from "../../inference/infer.ts";
import { jointDistribution } from "../../inference/joint.ts";
import { associate } from "../../network/associate.ts";
import type { Network, NetworkNode } from "../../network/network.ts";
import type { RunOptions } from "../../run.ts";
import { listOf } from "../../wording.ts";
import { pickedArcs, pickedArcWarnings } from "../do-calculus.ts";
import { notableState } from "../estimation/question.ts";
import { directionsText } from "../estimation/summary.ts";
import { possibleAncestors, possibleDescendants } from "../identification/pag.ts";
import { structureOf } from "../model.ts";
import { exactText, GRAPH_IS_RIGHT, percentText } from "../wording.ts";
import { causationBounds, type Arm, type Bounds } from "./bounds.ts";
import type { CounterfactualQuery, DiscreteCounterfactual } from "./query.ts";
import { twinOf } from "./twin.ts";

type States = Map<string, string>;
type NamedBounds = NonNullable<DiscreteCounterfactual["bounds"]>;

function statesOf(network: Network, values: Record<string, string | number>): States {
  const model = indexNetwork(network);
  return new Map(
    Object.entries(values).map(([name, value]) => {
      const node = nodeIndex(model, name);
      const { states, thresholds } = network.nodes[node];
      const isCut = typeof value === "number" && thresholds && !Number.isNaN(value);
      return [name, states[isCut ? intervalOf(value, thresholds) : stateIndex(model, node, String(value))]];
    }),
  );
}

/** The states that one row of the data gives the network's nodes. */
function statesInRow(network: Network, { data, row }: CounterfactualQuery): [string, string][] {
  if (!data || row === undefined) return [];
  const { columns } = associate(network, takeRows(data, Int32Array.of(row))).cases;
  return network.nodes.flatMap(({ name, states }, node) =>
    columns[node][0] === MISSING ? [] : [[name, states[columns[node][0]]]],
  );
}

/** Bounds among the cases that share every fact that the cause cannot have changed. */
function boundsOf(
  network: Network,
  names: Pick<NamedBounds, "cause" | "outcome">,
  background: States,
  options: RunOptions,
): NamedBounds {
  const { cause, outcome } = names;
  const model = indexNetwork(network);
  const [x, y] = [cause.node, outcome.node].map((name) => nodeIndex(model, name));
  const wanted = stateIndex(model, y, outcome.state);
  const evidence = Object.fromEntries(background);
  const joint = jointDistribution(network, [cause.node, outcome.node], { evidence }, options);
  function armOf(state: string): Arm {
    const row = joint.subarray(stateIndex(model, x, state) * model.sizes[y]).subarray(0, model.sizes[y]);
    const conditions = { evidence, do: Object.fromEntries([[cause.node, state]]) };
    return {
      with: row[wanted],
      without: row.reduce((total, share, other) => total + (other === wanted ? 0 : share), 0),
      ifSet: jointDistribution(network, [outcome.node], conditions, options)[wanted],
    };
  }
  return { ...causationBounds(armOf(cause.state), armOf(cause.alternative)), ...names };
}

function boundsText([low, high]: Bounds): string {
  return percentText(low) === percentText(high)
    ? percentText(low)
    : `between ${percentText(low)} and ${percentText(high)}`;
}

export function supposition(settings: Iterable<readonly [string, string]>): string {
  return `Had ${listOf([...settings].map(([name, state], index) => `${name} ${index === 0 ? "been " : ""}${state}`))}`;
}

function isDeterministic({ table }: NetworkNode): boolean {
  return table.every((share) => share === 0 || share === 1);
}

/** A twin network for the point value, led by the bounds that hold without it. */
export async function discreteCounterfactual(
  network: Network,
  query: CounterfactualQuery,
  options: RunOptions,
): Promise<DiscreteCounterfactual> {
  const model = indexNetwork(network);
  const { outcome } = query;
  const target = nodeIndex(model, outcome);
  const settings = statesOf(network, query.do);
  const facts: States = new Map([...statesInRow(network, query), ...statesOf(network, query.factual ?? {})]);
  const evidence = Object.fromEntries(facts);
  const factual = await infer(network, { evidence, query: [outcome] }, options);
  const twin = twinOf(network, Object.fromEntries(settings), outcome);
  const imagined = await infer(twin.network, { evidence, query: [twin.outcome] }, options);
  const distribution = imagined.marginals[twin.outcome];

  const set = [...settings.keys()].map((name) => nodeIndex(model, name));
  const affected = reach(set, (parent) =>
    [...model.parents.keys()].filter((child) => model.parents[child].includes(parent)),
  );
  const background: States = new Map([...facts].filter(([name]) => !affected.has(nodeIndex(model, name))));
  const isUnchanged = [...settings].every(([name, state]) => facts.get(name) === state);
  const sawMechanism = reach(
    [...facts.keys()].map((name) => nodeIndex(model, name)),
    (node) => model.parents[node],
  );
  const noisy = twin.replayed.filter((node) => !isDeterministic(node));
  // Noise that no fact speaks of is simply drawn afresh, as in an intervention.
  const isAssumed = !isUnchanged && noisy.some(({ name }) => sawMechanism.has(nodeIndex(model, name)));

  const state = query.outcomeState ?? facts.get(outcome) ?? notableState(network.nodes[target]);
  const chance = percentText(distribution[network.nodes[target].states[stateIndex(model, target, state)]]);
  const [[cause, alternative]] = settings;
  const others = network.nodes[set[0]].states.filter((each) => each !== alternative);
  const had = facts.get(cause) ?? (others.length === 1 ? others[0] : alternative);
  const bounds =
    set.length === 1 && had !== alternative && affected.has(target)
      ? boundsOf(
          network,
          { cause: { node: cause, state: had, alternative }, outcome: { node: outcome, state } },
          background,
          options,
        )
      : undefined;

  const lead = `${supposition(settings)}, the chance that ${outcome} would ${facts.get(outcome) === state ? "still " : ""}have been ${state} is`;
  const stillBounds = facts.has(cause) && facts.get(outcome) === state ? bounds?.necessity : undefined;
  const unused = [...facts.keys()].filter((name) => !background.has(name) && name !== cause && name !== outcome);
  const summary = !isAssumed
    ? `${lead} ${chance}.`
    : stillBounds
      ? `${lead} ${boundsText([1 - stillBounds[1], 1 - stillBounds[0]])}${unused.length > 0 ? ` (leaving ${listOf(unused, 3)} aside)` : ""}, and ${chance} if chance acts in the same order in both worlds.`
      : `${lead} ${chance} if chance acts in the same order in both worlds; the tables alone do not fix it.`;

  const pattern = IndexedGraph.from(structureOf(network));
  const [below, above] = [possibleDescendants(pattern, set), possibleAncestors(pattern, [target], set)];
  const liesOnRoute = (name: string): boolean => below.has(nodeIndex(model, name)) && above.has(nodeIndex(model, name));
  const picked = pickedArcs(network, (from, to) => liesOnRoute(from) || liesOnRoute(to));
  const ordered = noisy.filter(({ states }) => states.length > 2).map(({ name }) => name);
  return {
    kind: "discrete",
    ...(bounds && { bounds }),
    distribution,
    factualDistribution: factual.marginals[outcome],
    ...(isAssumed && { pointAssumption: "order-preserving-noise" }),
    ...(picked.length > 0 && { supposedArcs: picked }),
    summary:
      picked.length === 0
        ? summary
        : `Supposing ${directionsText(picked)}, which the data cannot tell: h${summary.slice(1)}`,
    assumptions: [
      GRAPH_IS_RIGHT,
      ...(isAssumed
        ? [
            `The single figure assumes order-preserving noise: the same stroke of luck picks the state of ${listOf(noisy.map(({ name }) => name))} in both worlds. The bounds do not.`,
          ]
        : []),
      ...(isAssumed && ordered.length > 0
        ? [`That figure also depends on the order of the states of ${listOf(ordered)}.`]
        : []),
    ],
    warnings: [
      ...imagined.warnings,
      ...pickedArcWarnings(picked),
      ...Object.entries(query.do).flatMap(([name, value]) =>
        typeof value === "number" &&
        network.nodes[nodeIndex(model, name)].thresholds &&
        facts.get(name) === settings.get(name)
          ? [
              `${name} is cut into intervals, and ${exactText(value)} lies in the same one as what happened, so the network sees no change. Imagine a value further away.`,
            ]
          : [],
      ),
    ],
  };
}
