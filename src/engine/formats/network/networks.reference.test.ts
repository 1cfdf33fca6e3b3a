import { describe, expect, test } from "vitest";
import { validateNetwork } from "../../network/validate.ts";
import { hasReference, referenceFile } from "../../testing/reference.ts";
import { readNetwork } from "./read-network.ts";

describe.skipIf(!hasReference)("the standard networks", () => {
  test.each([
    ["asia", 8, 8, 36],
    ["child", 20, 25, 344],
    ["alarm", 37, 46, 752],
    ["hailfinder", 56, 66, 3741],
    ["pathfinder", 109, 195, 97_851],
    ["munin", 1041, 1397, 98_423],
    ["mildew", 35, 46, 547_158],
    ["barley", 48, 84, 130_180],
    ["diabetes", 413, 602, 461_069],
    ["link", 724, 1125, 20_502],
  ])("%s has its published size", async (name, nodes, arcs, entries) => {
    const network = await readNetwork(referenceFile(`networks/${name}.bif.gz`));
    validateNetwork(network);
    expect(network.nodes).toHaveLength(nodes);
    expect(network.nodes.flatMap((node) => node.parents)).toHaveLength(arcs);
    expect(network.nodes.reduce((sum, node) => sum + node.table.length, 0)).toBe(entries);
    expect(network.warnings).toBeUndefined();
  });
});
