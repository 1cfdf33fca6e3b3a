import { describe, expect, test } from "vitest";
import { importData } from "../data/index.ts";
import { diagnose } from "../discovery/diagnosis/diagnose.ts";
import { discover } from "../discovery/discover.ts";
import { compareGraphs } from "../graph/comparison.ts";
import { edgeKey, symbolOf, type Graph } from "../graph/graph.ts";
import { resolveKnowledge } from "../knowledge/resolve.ts";
import { graphOf, textFile } from "../testing/fixtures.ts";
import { hasReference, referenceFile, referenceJson } from "../testing/reference.ts";
import { writeComparison } from "./api-comparison.ts";
import { readApiJob, writeApiJob } from "./api-job.ts";
import type { GraphFile } from "./graph-file.ts";
import { readGraph, writeGraph } from "./graph-formats.ts";
import { readKnowledge, writeKnowledge } from "./knowledge-file.ts";
import { sniffDiscoveryFile } from "./sniff.ts";
import { decodeText } from "./text.ts";

const sample = (path: string) => referenceFile(`tetrad-formats/${path}`);
const edgesOf = (graph: Graph) => graph.edges.map(edgeKey).sort();
const supportOf = ({ support = [] }: GraphFile) =>
  support
    .flatMap(({ from, to, strength, types }) =>
      types.map((type) => `${edgeKey({ from, to, ...type })} ${type.share.toFixed(4)} of ${strength.toFixed(4)}`),
    )
    .sort();

describe.skipIf(!hasReference)("Tetrad's sample files", () => {
  test.each([
    ["graphs/sachs-consensus.txt", 11, 20],
    ["graphs/retention-fges.txt", 8, 10],
    ["graphs/retention-bootstrap.txt", 8, 8],
    ["graphs/dag-with-latents.txt", 24, 34],
    ["graphs/pag-with-properties.txt", 20, 36],
    ["graphs/cites-fges-knowledge.txt", 7, 9],
    ["api/retention-penalty1.txt", 8, 15],
    ["api/retention-penalty4.txt", 8, 9],
  ])("%s is read, and survives every format", async (path, nodes, edges) => {
    expect(sniffDiscoveryFile(sample(path))).toBe("graph");
    const read = await readGraph(sample(path));
    const listed = decodeText(sample(path)).match(/(?<=^\d+\. )\S+ [-<o]\S+ \S+/gm)!;
    expect([read.graph.nodes.length, read.graph.edges.length]).toEqual([nodes, edges]);
    expect(edgesOf(read.graph)).toEqual(edgesOf(graphOf(listed)));
    for (const format of ["tetrad-text", "tetrad-json", "dagitty", "edge-list"] as const) {
      const again = await readGraph(textFile("again", writeGraph(read.graph, format, read).text));
      expect([edgesOf(again.graph), again.graph.latents]).toEqual([edgesOf(read.graph), read.graph.latents]);
      expect(supportOf(again)).toEqual(format.startsWith("tetrad") ? supportOf(read) : []);
    }
  });

  test("latents, properties, scores and frequencies are kept", async () => {
    expect((await readGraph(sample("graphs/dag-with-latents.txt"))).graph.latents).toEqual(["X8", "X17", "X20", "X24"]);
    expect((await readGraph(sample("graphs/pag-with-properties.txt"))).graph.edges[2].properties).toEqual(["dd", "pl"]);
    expect((await readGraph(sample("graphs/retention-fges.txt"))).score).toBe(-14222.642968);
    const { support } = await readGraph(sample("graphs/retention-bootstrap.txt"));
    expect(support).toHaveLength(20);
    expect(support![2].strength).toBe(0.75);
    expect(support![2].types.map((type) => `${symbolOf(type)} ${type.share}`)).toEqual([
      "--- 0.65",
      "--> 0.05",
      "<-- 0.05",
    ]);
  });

  test.each([
    ["json/retention-fges.v7.json", "graphs/retention-fges.txt"],
    ["json/retention-bootstrap.v7.json", "graphs/retention-bootstrap.txt"],
    ["json/retention-fges.v6.json", "api/retention-penalty4.txt"],
  ])("%s holds the graph of %s", async (json, text) => {
    expect(sniffDiscoveryFile(sample(json))).toBe("graph");
    const [first, second] = [await readGraph(sample(json)), await readGraph(sample(text))];
    expect([first.graph.nodes, edgesOf(first.graph), supportOf(first)]).toEqual([
      second.graph.nodes,
      edgesOf(second.graph),
      supportOf(second),
    ]);
  });

  const expected = referenceJson<Record<string, Record<"forbidden" | "required" | "variables", string[]>>>(
    "tetrad-formats/knowledge/expected.json",
    {},
  );
  test.each(Object.entries(expected))(
    "%s forbids and requires what Tetrad does",
    async (name, { forbidden, required, variables }) => {
      expect(sniffDiscoveryFile(sample(`knowledge/${name}`))).toBe("knowledge");
      const read = await readKnowledge(sample(`knowledge/${name}`));
      for (const knowledge of [read, await readKnowledge(textFile("again", writeKnowledge(read)))]) {
        const { constraints } = resolveKnowledge(knowledge, variables);
        const pairsWhere = (holds: (from: number, to: number) => boolean) =>
          variables
            .flatMap((a, from) => variables.flatMap((b, to) => (from !== to && holds(from, to) ? [`${a} ${b}`] : [])))
            .sort();
        const reversed = required.map((pair) => pair.split(" ").reverse().join(" "));
        expect(pairsWhere((from, to) => constraints.isRequired(from, to))).toEqual(required);
        expect(pairsWhere((from, to) => constraints.isForbidden(from, to))).toEqual(
          [...new Set([...forbidden, ...reversed])].sort(),
        );
      }
    },
  );

  test.each([
    ["cites", 164, 7, 0.55],
    ["lead", 221, 7, 84.259],
    ["spartina", 45, 15, 0.01],
  ])("%s.cov.txt is imported as a covariance matrix", async (name, rows, size, lastOffDiagonal) => {
    const data = await importData(sample(`covariance/${name}.cov.txt`));
    expect([data.rows, data.variables.length, data.covariance?.at(-2)]).toEqual([rows, size, lastOffDiagonal]);
    for (const method of ["pc", "fci", "gfci"])
      expect((await discover(data, { method })).rowsUsed).toEqual({ fewest: rows, most: rows });
  });

  test("FGES on a covariance file with knowledge gives Tetrad's graph", async () => {
    const knowledge = await readKnowledge(sample("knowledge/cites.txt"));
    const job = { method: "fges", parameters: { penaltyDiscount: 1, faithfulnessAssumed: false }, knowledge };
    const { graph } = await discover(await importData(sample("covariance/cites.cov.txt")), job);
    expect(edgesOf(graph)).toEqual(edgesOf((await readGraph(sample("graphs/cites-fges-knowledge.txt"))).graph));
  });

  test.each(["FGESc", "GFCId"])("job-%s.json is told by its fields, and written back", (algorithm) => {
    const file = { ...sample(`api/job-${algorithm}.json`), name: "job.json" };
    const job = readApiJob(file);
    const { dataValidation, algorithmParameters, hpcParameters } = JSON.parse(decodeText(file));
    expect([sniffDiscoveryFile(file), job.algorithm]).toEqual(["job", algorithm]);
    expect(JSON.parse(writeApiJob(job).text)).toMatchObject({
      dataValidation,
      algorithmParameters,
      ...(hpcParameters && { hpcParameters }),
    });
  });

  test("the API's FGESc job gives the API's graph", async () => {
    const { graph } = await discover(
      await importData(sample("data/retention.txt")),
      readApiJob(sample("api/job-FGESc.json")),
    );
    expect(edgesOf(graph)).toEqual(edgesOf((await readGraph(sample("api/retention-penalty4.txt"))).graph));
  });

  test("the bridges fail the API's category limit, and the cars are mixed", async () => {
    const bridges = await importData(sample("data/pgh_bridges.csv"), { typing: { all: "discrete" } });
    await expect(discover(bridges, readApiJob(sample("api/job-GFCId.json")))).rejects.toMatchObject({
      code: "validation-failed",
    });
    expect(diagnose(bridges).find(({ kind }) => kind === "many-categories")?.leaveOut).toContain("ERECTED");
    expect(
      (await discover(await importData(sample("data/auto-mpg.mixed.maximum.3.txt")), { method: "gfci" })).parameters
        .test,
    ).toBe("degenerate-gaussian");
    for (const name of ["pgh_bridges.csv", "retention.txt", "auto-mpg.mixed.maximum.3.txt"])
      expect(sniffDiscoveryFile(sample(`data/${name}`))).toBeUndefined();
  });

  test("the comparison file has the API's rows", async () => {
    const names = ["retention-penalty1.txt", "retention-penalty4.txt"];
    const graphs = await Promise.all(names.map(async (name) => (await readGraph(sample(`api/${name}`))).graph));
    const lines = (text: string) => text.trim().split("\n");
    const [ours, theirs] = [
      lines(writeComparison(names, compareGraphs(graphs))),
      lines(decodeText(sample("api/comparison.txt"))),
    ];
    expect([ours.slice(0, 2), ours.toSorted()]).toEqual([theirs.slice(0, 2), theirs.toSorted()]);
  });

  const { syntax, cases } = referenceJson("identification/cases.json", {
    syntax: [] as Record<"text" | "nodes" | "edges" | "exposure" | "outcome" | "latent", string & string[]>[],
    cases: [] as { dagitty: string; directed: string[][]; bidirected: string[][] }[],
  });
  test.each(syntax)("DAGitty's reading of $text", async ({ text, nodes, edges, exposure, outcome, latent }) => {
    const { graph, roles } = await readGraph(textFile("model", text));
    const listed = await readGraph(textFile("edges", `pag { ${edges.join("\n")} }`));
    expect([graph.nodes.toSorted(), edgesOf(graph), graph.edges.length]).toEqual([
      nodes,
      edgesOf(listed.graph),
      edges.length,
    ]);
    expect([roles?.exposures, roles?.outcomes, graph.latents ?? []]).toEqual([exposure, outcome, latent]);
  });

  test("every model that DAGitty wrote has the edges it lists", async () => {
    for (const { dagitty, directed, bidirected } of cases) {
      const edges = [...directed.map((pair) => pair.join(" --> ")), ...bidirected.map((pair) => pair.join(" <-> "))];
      expect(edgesOf((await readGraph(textFile("model", dagitty))).graph)).toEqual(edgesOf(graphOf(edges)));
    }
  });
});
