import { WhenceError } from "../../errors.ts";
import type { Network } from "../../network/network.ts";
import { validateNetwork } from "../../network/validate.ts";
import { countOf, listOf } from "../../wording.ts";
import { bifWriter } from "./bif.ts";
import { huginWriter } from "./hugin.ts";
import { asText, writtenNodes, type NetworkWriter } from "./writing.ts";
import { xdslWriter } from "./xdsl.ts";
import { xmlbifWriter } from "./xmlbif.ts";

export type WritableNetworkFormat = "bif" | "xmlbif" | "net" | "xdsl";

const WRITERS: Record<WritableNetworkFormat, NetworkWriter> = {
  bif: bifWriter,
  xmlbif: xmlbifWriter,
  net: huginWriter,
  xdsl: xdslWriter,
};

/** The text of a network file, and what another program will see differently. `readNetwork` gets the same network back. */
export function writeNetwork(network: Network, format: WritableNetworkFormat): { text: string; warnings: string[] } {
  if (!Object.hasOwn(WRITERS, format)) {
    throw new WhenceError(
      "unknown-format",
      `A network cannot be written as ${format}. The formats are ${listOf(Object.keys(WRITERS))}.`,
    );
  }
  if (network.nodes.length === 0)
    throw new WhenceError("invalid-network", `${network.name} has no nodes. Add some first.`);
  validateNetwork(network);
  const nodes = writtenNodes(network, WRITERS[format]);
  const renamed = network.nodes.flatMap((node, index) => {
    const written = [nodes[index].name, ...nodes[index].states];
    return [node.name, ...node.states].flatMap((name, at) => (name === written[at] ? [] : `${name} as ${written[at]}`));
  });
  const arbitrary = network.nodes.flatMap((node) =>
    (node.arbitraryParents ?? []).map((parent) => `${parent} → ${node.name}`),
  );
  const warnings: string[] = [];
  if (renamed.length > 0) {
    warnings.push(
      `The format does not allow every name, so other programs will show ${listOf([...new Set(renamed)])}. Whence restores the names on reading the file.`,
    );
  }
  if (arbitrary.length > 0) {
    warnings.push(
      `The direction of ${countOf(arbitrary.length, "arc")} is arbitrary, which other programs will not show: ${listOf(arbitrary)}.`,
    );
  }
  return { text: WRITERS[format].write(asText(network.name), nodes), warnings };
}
