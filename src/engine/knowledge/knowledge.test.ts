import fc from "fast-check";
import { expect, test } from "vitest";
import { parseKnowledge, readKnowledge, writeKnowledge } from "../formats/knowledge-file.ts";
import { textFile } from "../testing/fixtures.ts";
import { resolveKnowledge } from "./resolve.ts";

const read = (...lines: string[]) => readKnowledge(textFile("prior.txt", lines.join("\n")));

async function forbiddenAmong(names: string[], ...lines: string[]) {
  const { constraints } = resolveKnowledge(await read(...lines), names);
  return names.flatMap((a, from) =>
    names.flatMap((b, to) => (from !== to && constraints.isForbidden(from, to) ? `${a}>${b}` : [])),
  );
}

test("only the order of tier numbers matters, and a name listed twice ends in the later-listed tier", async () => {
  expect(await forbiddenAmong(["A", "B", "C"], "addtemporal", "10 A C", "2 B A")).toEqual(["C>A", "C>B"]);
});

test("a pattern matches whole names, takes other signs literally, and yields to a variable's own name", async () => {
  expect(await forbiddenAmong(["a.1", "ax1", "ba.1", "y"], "forbiddirect", "a.* y")).toEqual(["a.1>y"]);
  expect(await forbiddenAmong(["age", "x", "y"], "addtemporal", "1 age", "2 *")).toEqual(["x>age", "y>age"]);
  expect(await forbiddenAmong(["a*b", "axb", "y"], "forbiddirect", "a*b y")).toEqual(["a*b>y"]);
  expect(await forbiddenAmong(["aba", "a", "y"], "forbiddirect", "a*a y")).toEqual(["aba>y"]);
});

test("spaces in a name match quoted or as full stops, and a misspelt name is warned of", async () => {
  const knowledge = await read("/KNOWLEDGE", "RequiredDirect", '"blood pressure" heart.rate', "Smokng heart.rate");
  const { constraints, warnings } = resolveKnowledge(knowledge, ["blood pressure", "heart rate", "Smoking"]);
  expect(constraints.requiredArcs).toEqual([[0, 1]]);
  expect(warnings).toEqual([expect.stringContaining("Smokng")]);
});

test.each([
  [["A B"], "line 1"],
  [["Pupils of 2020", "/knowledge", "forbiddirect", "A"], "line 4"],
  [["/knowledge", "addtemporal", "first A"], "line 3"],
  [["/knowledge", "forbiddirect", "", "A B C"], "line 4"],
  [["/knowledge", "forbiddirect", "A B", "requirdirect", "B C"], "line 4"],
  [["/knowledge", "requiredgroup", "A B"], "line 3"],
  [["/knowledge", "addtemporal", '1 "A B'], "line 3"],
  [[""], "line 1"],
])("%j is refused at %s", async (lines, place) => {
  await expect(read(...lines)).rejects.toMatchObject({
    code: "invalid-knowledge",
    message: expect.stringContaining(`prior.txt, ${place}:`),
  });
});

test.each([
  [["forbiddirect", "A B", "requiredirect", "A B"], "A → B is required (line 4), but it is also forbidden (line 2)"],
  [
    ["addtemporal", "1 A", "2 B", "requiredirect", "B A"],
    "(line 5), but A is in an earlier tier than B (lines 2 and 3)",
  ],
  [["addtemporal", "1* A B", "requiredirect", "B A"], "no edges within it (line 2)"],
  [["forbiddirect", "* B", "requiredirect", "A B"], "also forbidden (line 2)"],
  [["requiredirect", "A B", "B C", "C A"], "form a cycle (lines 2, 3 and 4)"],
])("the contradiction in %j is named", async (lines, words) => {
  await expect(read(...lines)).rejects.toMatchObject({
    code: "contradictory-knowledge",
    message: expect.stringContaining(words),
  });
});

test("any names survive writing and reading", () => {
  const name = fc.oneof(
    fc.string({ minLength: 1 }),
    fc.constantFrom("addtemporal", "//", "/knowledge", "__proto__", '"', "1*"),
  );
  fc.assert(
    fc.property(fc.uniqueArray(name, { minLength: 3, maxLength: 3 }), ([a, b, c]) => {
      const knowledge = {
        tiers: [{ variables: [a, b], forbidWithin: true, nextTierOnly: true }, { variables: [] }, { variables: [c] }],
        forbidden: [{ from: a, to: b }],
        required: [{ from: c, to: a }],
      };
      expect(parseKnowledge(textFile("prior.txt", writeKnowledge(knowledge)))).toMatchObject(knowledge);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a name matches however its accents are stored", () => {
  const knowledge = {
    tiers: [],
    forbidden: [{ from: "Âge".normalize("NFD"), to: "Gè*".normalize("NFD") }],
    required: [],
  };
  expect(resolveKnowledge(knowledge, ["Âge", "Gène"]).constraints.isForbidden(0, 1)).toBe(true);
});
