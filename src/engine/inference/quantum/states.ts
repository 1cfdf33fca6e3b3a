import type { RunOptions } from "../../run.ts";
import { entriesOf } from "../indexed-network.ts";
import { entropyOf, negativityOf, partialTrace, PURE, purityOf, reducedState } from "./density.ts";
import type { GroupState, QuantumDetails } from "./details.ts";
import { strideOf } from "./doubled.ts";
import { densityOf } from "./exact.ts";
import { coherentVariables, isRecorded, type QuantumModel, type System } from "./system.ts";

const MOST_WORK = 2e7;
const MOST_GROUP_STATES = 256;

function groupState(model: QuantumModel, system: System, members: string[], options: RunOptions): GroupState {
  const nodes = members.map((name) => model.indices.get(name)!);
  const { sizes } = system;
  if (entriesOf(nodes, sizes) > MOST_GROUP_STATES) {
    const mechanisms = system.mechanisms.filter(({ outputs }) => nodes.every((node) => outputs.includes(node)));
    if (mechanisms[0]?.parents.length !== 0 || nodes.some((node) => isRecorded(system, node))) return { members };
    const parts = nodes.map((node) =>
      densityOf({ ...system, mechanisms, likelihoods: new Map() }, [node], MOST_WORK, options),
    );
    return {
      members,
      purity: 1,
      ...(parts.every((part) => part !== undefined) && { entropies: parts.map(entropyOf) }),
    };
  }
  const density = densityOf(system, nodes, MOST_WORK, options);
  if (!density) return { members };
  const purity = purityOf(density);
  const entropy = (node: number): number => entropyOf(partialTrace(density, sizes[node], strideOf(node, nodes, sizes)));
  return {
    members,
    purity,
    ...(purity > PURE && { entropies: nodes.map(entropy) }),
    ...(nodes.length === 2 && { negativity: negativityOf(density, sizes[nodes[1]]) }),
  };
}

/** Always exact, whichever algorithm gave the marginals. A state that is too costly is left out. */
export function quantumDetails(
  model: QuantumModel,
  system: System,
  targets: readonly number[],
  options: RunOptions,
): QuantumDetails {
  const { nodes, groups = [] } = model.network;
  const coherent = coherentVariables(system);
  const states = targets.flatMap((target) => {
    const density = nodes[target].quantum && densityOf(system, [target], MOST_WORK, options);
    return density ? [[nodes[target].name, reducedState(density)] as const] : [];
  });
  const names = new Set(targets.map((target) => nodes[target].name));
  return {
    states: Object.fromEntries(states),
    groups: groups
      .filter(({ members }) => members.some((name) => names.has(name)))
      .map(({ members }) => groupState(model, system, members, options)),
    ifMeasured: targets.filter((target) => coherent.has(target)).map((target) => nodes[target].name),
  };
}
