import { describe, expect, test } from "vitest";
import { readGlacialConfig } from "../../formats/glacial-json.ts";
import { readGraph } from "../../formats/graph-formats.ts";
import { spreadOf } from "../../simulate/links.ts";
import { simulate } from "../../simulate/simulate.ts";
import { hasReference, referenceFile } from "../../testing/reference.ts";
import { importData } from "../import-data.ts";
import { type Panel, panelOf } from "./panel.ts";

const file = (path: string) => referenceFile(`longitudinal/${path}`);
const shapeOf = ({ subjects, times, variables }: Panel) => [subjects.length, times, variables.length];

/** The spread of a variable's first values and first changes, among every other subject. */
function rootSpreads({ subjects, times, variables, values }: Panel, name: string, parity: number) {
  const starts = [...subjects.keys()]
    .filter((subject) => subject % 2 === parity)
    .map((subject) => subject * times * variables.length + variables.indexOf(name));
  const level = spreadOf(Float64Array.from(starts, (cell) => values[cell]));
  const change = spreadOf(Float64Array.from(starts, (cell) => values[cell + variables.length] - values[cell]));
  return [level.deviation, change.deviation, ...(parity === 1 ? [level.mean, change.mean] : [])];
}

describe.skipIf(!hasReference)("longitudinal input", () => {
  test("the NumPy array", async () => {
    const panel = panelOf(await importData(file("noise_315x5x11.npy")));
    expect(shapeOf(panel)).toEqual([315, 5, 11]);
    expect(panel.values[0]).toBeCloseTo(0.12573022, 8);
    expect(panel.values.at(-1)).toBeCloseTo(1.01847308, 8);
  });

  test("GLACIAL's table is read alike with and without its config", async () => {
    const { recipe, truth } = readGlacialConfig(file("sim/n7.json"));
    const panel = panelOf(await importData(file("sim/n7.csv"), recipe));
    expect([...shapeOf(panel), truth?.edges.length]).toEqual([300, 6, 7, 7]);
    expect(panelOf(await importData(file("sim/n7.csv")))).toEqual(panel);
  });

  test("GLACIAL's signed graph", async () => {
    const { graph } = await readGraph(file("graphs/path_rtkras.json"));
    expect([graph.nodes.length, graph.edges.filter(({ sign }) => sign).length]).toEqual([39, 95]);
  });

  test("irregular days, binned by the year, give the yearly table", async () => {
    const { recipe, variables } = readGlacialConfig(file("real/pbcseq_yearly.json"));
    const yearly = panelOf(await importData(file("real/pbcseq_yearly.csv"), recipe));
    const data = await importData(file("real/pbcseq.csv"), {
      only: variables,
      variables: { id: { type: "subject" }, day: { type: "time" } },
    });
    const binned = panelOf(data, { step: 365.25 });
    expect(shapeOf(binned)).toEqual([275, yearly.times, 7]);
    const agrees = (value: number, cell: number) =>
      Object.is(value, yearly.values[cell]) || Math.abs(value / yearly.values[cell] - 1) < 1e-4;
    expect(binned.values.filter((value, cell) => !agrees(value, cell))).toHaveLength(0);
    expect(panelOf(await importData(file("real/pbcseq.csv"))).step / 365.25).toBeCloseTo(1, 1);
  });

  test("firms that start in different years are rebased", async () => {
    const panel = panelOf(await importData(file("real/empluk.csv")));
    expect([panel.subjects.length, panel.times, panel.step]).toEqual([140, 9, 1]);
  });

  test("our roots are distributed as those of GLACIAL's simulator", async () => {
    const { recipe, truth } = readGlacialConfig(file("sim/n7_2000.json"));
    const theirs = panelOf(await importData(file("sim/n7_2000.csv.gz"), recipe));
    const ours = panelOf(
      (await simulate({ generator: "longitudinal", graph: truth!, parameters: { subjects: 2000 } })).data,
    );
    const root = truth!.nodes.find((name) => truth!.edges.every(({ to }) => to !== name))!;
    for (const parity of [0, 1]) {
      const wanted = rootSpreads(theirs, root, parity);
      rootSpreads(ours, root, parity).forEach((value, index) =>
        expect(Math.abs(value / wanted[index] - 1)).toBeLessThan(0.12),
      );
    }
  });
});
