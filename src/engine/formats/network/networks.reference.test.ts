import { describe, expect, test } from "vitest";
import { infer } from "../../inference/index.ts";
import { textFile } from "../../testing/fixtures.ts";
import { validateNetwork } from "../../network/validate.ts";
import { hasReference, referenceFile, referenceJson } from "../../testing/reference.ts";
import { readNetwork } from "./read-network.ts";
import { sniffNetwork } from "./sniff.ts";
import { writeNetwork } from "./write-network.ts";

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

interface Expected {
  nodes: { name: string; states: string[]; parents: string[]; marginal: number[]; cpt?: number[] }[];
}

describe.skipIf(!hasReference)("files written by other programs", () => {
  const files = Object.entries(referenceJson<Record<string, Expected>>("network-formats/expected.json", {}));

  test.each(files)("%s has the peer's tables and marginals, whatever its name", async (name, expected) => {
    const file = { ...referenceFile(`network-formats/${name}`), name: "network.txt" };
    expect(sniffNetwork(file)).toBe(name.split(".")[1]);
    const network = await readNetwork(file);
    const { marginals } = await infer(network, { algorithm: "exact" });
    expect(network.nodes.map((node) => node.name).sort()).toEqual(expected.nodes.map((node) => node.name).sort());
    for (const { name: nodeName, states, parents, marginal, cpt } of expected.nodes) {
      const node = network.nodes.find((candidate) => candidate.name === nodeName)!;
      expect(node).toMatchObject({ states, parents });
      states.forEach((state, index) => expect(marginals[nodeName][state]).toBeCloseTo(marginal[index], 9));
      cpt?.forEach((probability, index) => expect(node.table[index]).toBeCloseTo(probability, 9));
    }
  });

  test.each(files)("%s survives each format that we write", async (name) => {
    const network = await readNetwork(referenceFile(`network-formats/${name}`));
    const byName = ({ nodes }: typeof network) =>
      new Map(nodes.map((node) => [node.name, { ...node, position: undefined }]));
    for (const format of ["bif", "xmlbif", "net", "xdsl"] as const) {
      expect(byName(await readNetwork(textFile("again", writeNetwork(network, format).text)))).toEqual(byName(network));
    }
  });
});
