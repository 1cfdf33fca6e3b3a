import { linksByName, type TemporalLink } from "../../engine/inference/temporal/links.ts";
import type { ModelRecord } from "../../project/records/model.ts";

/** The links that the user set, less those of deleted nodes, or else the ones that the names suggest. */
export function linksOf({ network, temporalLinks }: Pick<ModelRecord, "network" | "temporalLinks">): TemporalLink[] {
  const names = new Set(network.nodes.map(({ name }) => name));
  return (
    temporalLinks?.filter(({ previous, current }) => names.has(previous) && names.has(current)) ?? linksByName(network)
  );
}
