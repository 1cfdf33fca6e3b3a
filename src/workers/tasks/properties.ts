import type { Dataset } from "../../engine/data/dataset.ts";
import { writeDiscretizations } from "../../engine/data/prepare/discretize/dictionary.ts";
import type { Aggregate, Discretization } from "../../engine/data/prepare/recipe.ts";
import type { Knowledge } from "../../engine/knowledge/knowledge.ts";
import type { Network } from "../../engine/network/network.ts";
import type { FitSettings } from "../../engine/network/settings.ts";
import { learnArcs, type LearnedArcs } from "../../engine/properties/relearn.ts";
import { mergeStates, rediscretize } from "../../engine/properties/restating.ts";
import type { RunOptions } from "../../engine/run.ts";

export function merge(
  input: { network: Network; node: string; aggregates: Aggregate[] },
  options: RunOptions,
): Network {
  return input.aggregates.reduce(
    (network, aggregate) => mergeStates(network, input.node, aggregate, options),
    input.network,
  );
}

export function recut(
  input: { network: Network; data: Dataset; wanted: [string, Discretization][]; settings?: FitSettings },
  options: RunOptions,
): Network {
  return rediscretize(input.network, input.data, new Map(input.wanted), input.settings, options);
}

export function relearn(
  input: { network: Network; data: Dataset; knowledge?: Knowledge; structuralCoefficient: number },
  options: RunOptions,
): Promise<LearnedArcs> {
  return learnArcs(input.network, input.data, input, options);
}

export function discretizations({ data }: { data: Dataset }): string {
  return writeDiscretizations(data);
}
