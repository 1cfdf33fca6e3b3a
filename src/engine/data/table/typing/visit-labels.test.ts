import { expect, test } from "vitest";
import { discover } from "../../../discovery/index.ts";
import { readGlacialConfig } from "../../../formats/glacial-json.ts";
import { Random } from "../../../numeric/random.ts";
import { textFile } from "../../../testing/fixtures.ts";
import { importData } from "../../import-data.ts";

/** A drives B at the next visit. */
function visitsAt(labels: readonly (string | number)[]): string[] {
  const random = new Random(1);
  return Array.from({ length: 60 }, (_, subject) => {
    let [a, b] = [0, 0];
    return labels.map((label) => {
      [a, b] = [random.normal(), a + 0.5 * random.normal()];
      return `${subject + 1},${label},${a},${b}`;
    });
  }).flat();
}

const read = (rows: string[], header = "id,visit,A,B", recipe = {}) =>
  importData(textFile("t.csv", [header, ...rows].join("\n")), recipe);

test.each([
  ["bl,m06,y1,m36", [0, 6, 12, 36]],
  ["30min,1h,90 min,2 hours", [30, 60, 90, 120]],
  ["Day -7,Day 0,Day 7,Week 2", [-7, 0, 7, 14]],
  ["Week-1,Week-2,Week-3,Week-10", [0, 1, 2, 3]],
  ["201911,201912,202001,202002", [24_239, 24_240, 24_241, 24_242]],
  ["V1,V2,V3,V10", [0, 1, 2, 3]],
  ["Jan,Feb,Mar,Apr", [0, 1, 2, 3]],
])("%s say their own times, though the rows run backwards", async (labels, times) => {
  const { variables } = await read(visitsAt(labels.split(",")).toReversed());
  expect(variables[1].states).toEqual(labels.split(","));
  expect([...variables[1].values!.subarray(0, 4)].toReversed()).toEqual(times);
});

test.each(["pre,mid,post,followup", "admission,day 3,discharge,clinic", "Nov,Dec,Jan,Feb"])(
  "%s follow the rows, and each run says so",
  async (labels) => {
    const data = await read(visitsAt(labels.split(",")));
    expect(data.variables[1].states).toEqual(labels.split(","));
    for (const method of ["linear-granger", "spline-climbing"]) {
      const { graph, warnings } = await discover(data, { method });
      expect(graph.edges.map(({ from, to }) => from + to)).toEqual(["AB"]);
      expect(warnings.join()).toContain(`in the order ${labels.split(",").slice(0, 3).join(", ")} and`);
    }
  },
);

test("a recipe's order outweighs the rows", async () => {
  const order = ["ward", "home", "clinic"];
  const data = await read(visitsAt(order.toSorted()), undefined, { variables: { visit: { order } } });
  expect(data.variables[1].states).toEqual(order);
});

test("one repeated or missing time leaves a panel a panel, and the learners name it", async () => {
  const rows = visitsAt([0, 1, 2, 3]);
  const repeated = await read([...rows, rows[5]]);
  await expect(discover(repeated, { method: "spline-climbing" })).rejects.toThrow("subject 2 has two rows at visit 1");
  const { warnings } = await discover(await read([...rows, "2,,1,1"]), { method: "linear-granger" });
  expect(warnings).toContain("Left out 1 row without a subject or a time.");
});

test("a month that starts again each year is not taken for the time", async () => {
  const data = await read(visitsAt(["2019,11", "2019,12", "2020,1", "2020,2"]), "id,year,month,A,B");
  expect(data.variables[2].type).toBe("unused");
  expect(JSON.stringify(data.facts)).toContain("It starts again with each year");
});

test("post follows every other time of a wide table", async () => {
  const data = await read(["a,1,2,3,4", "b,5,6,7,9"], "id,x_post,x_pre,x_w4,x_w8", { reshape: {} });
  expect([...data.variables[1].values!.subarray(0, 4)]).toEqual([0, 4, 8, 12]);
  expect([...data.variables[2].values!.subarray(0, 4)]).toEqual([2, 3, 4, 1]);
});

test("a config's feats set the order of the results", async () => {
  const { recipe } = readGlacialConfig(textFile("c.json", '{"csv":"t.csv","feats":["B","A"]}'));
  const { graph } = await discover(await read(visitsAt([0, 1, 2]), "RID,Year,A,B", recipe), {
    method: "linear-granger",
  });
  expect(graph.nodes).toEqual(["B", "A"]);
  expect(graph.edges).toMatchObject([{ from: "A", to: "B" }]);
});
