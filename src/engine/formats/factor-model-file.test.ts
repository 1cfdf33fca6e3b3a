import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeFactorModels, variablesOf } from "../factors/factor-model.ts";
import { textFile } from "../testing/fixtures.ts";
import { writeBnStrength } from "./bn-strength.ts";
import { isFactorModelFile, readFactorModel, writeFactorModel } from "./factor-model-file.ts";
import { isGalainaConfig, readBlacklist, readGalainaConfig } from "./galaina-config.ts";

const file = (text: string) => textFile("f.csv", text);
const read = (text: string) => readFactorModel(file(text));

const MODEL = {
  factors: [
    { name: "age", indicators: [{ variable: "age", loading: 1 }] },
    {
      name: "Visual",
      indicators: [
        { variable: "x1", loading: 0.5 },
        { variable: "x2", loading: -1.25 },
      ],
    },
  ],
};

test.each([
  "Variable,Factor,Loading\nage,age,1.0\nx1,Visual,0.5\nx2,Visual,-1.25",
  '\uFEFFOur scales\r\n\r\n"variable";"factor";"loading"\r\nage;age;1\r\nx1;Visual;0,5\r\n;;\r\nx2;Visual;-1,25\r\n',
  "Variable,age,Visual,Unused\nage,1,0,0\nx1,0,0.5,0\nx2,0,-1.25,0",
  "\tage\tVisual\nage\t1\t\nx1\t\t0.5\nx2\t\t-1.25",
  "Factor,Variable_list\nage,age\nVisual,2 * x1 - 0.8 * x2",
  "Factor,Variable_set\nage,age\nVisual,+2*x1-8e-1*x2",
])("reads and recognises %j", async (text) => {
  expect(await read(text)).toEqual(MODEL);
  expect(isFactorModelFile(file(text))).toBe(true);
});

test("a hyphen within a name is no minus where the signs are spaced", async () => {
  expect(variablesOf(await read("Factor,Variable_list\nF,IL-6 + TNF alpha - 1.33 * CRP\nBMI-z,BMI-z"))).toEqual([
    "IL-6",
    "TNF alpha",
    "CRP",
    "BMI-z",
  ]);
});

test.each([
  ",a,b\nr1,1,2\nr2,3,4",
  ",a,b\n1,0,1\n2,1,0",
  ",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0",
  "id,a,b\np1,0,1\np2,1,0",
  "from,to\na,b",
  "Variable,Unit\nx,\ny,cm\nz,kg",
])("data are no factor model: %j", (text) => {
  expect(isFactorModelFile(file(text))).toBe(false);
});

test.each([
  ["Variable,Factor,Loading\nx,A,1\ny,A,1\nx,B,1", "variable-in-two-factors", "f.csv: x is in A and B"],
  [",A,B\nx,1,0.3\ny,1,0", "variable-in-two-factors", "x is in A and B"],
  ["Factor,Variable_list\nA,x + y + x", "variable-in-two-factors", "x is listed twice under A"],
  ["Variable,Factor,Loading\nx,x,1\ny,x,1", "factor-name-taken", "x names both"],
  ["Variable,Factor,Loading\nx,A,high", "invalid-factor-model", 'line 2: the loading of x is "high"'],
  [",A,B\nx,1,0\n\ny,0,0", "invalid-factor-model", "line 4: y has no loading"],
  ["Factor,Variable_list\nA,x + * y", "invalid-factor-model", 'cannot be read from "+ * y"'],
  ["Factor,Variable_list\nA,x,y,z", "invalid-factor-model", "more cells than the header"],
  ["", "invalid-factor-model", "lists no factors"],
])("refuses %j", async (text, code, words) => {
  await expect(read(text)).rejects.toMatchObject({ code, message: expect.stringContaining(words) });
});

test.each(["table", "matrix", "list"] as const)("a written %s reads back, whatever the names", async (format) => {
  const names = fc.constantFrom(
    "a b",
    "=1+1",
    "IL-6",
    "__proto__",
    'say "x"',
    "a,b",
    "2 * q",
    "`",
    "é",
    "-z",
    "#1",
    "7",
  );
  const loadings = fc.constantFrom(1, -1, 0.3, -0.7, 1e-7);
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.record({ variable: names, loading: loadings }), {
        minLength: 2,
        selector: (item) => item.variable,
      }),
      async ([first, ...rest]) => {
        const model = {
          factors: [
            { name: "@F", indicators: [first] },
            { name: "G-1", indicators: rest },
          ],
        };
        const back = await read(writeFactorModel(model, format));
        expect(back.factors.map(({ name, indicators }) => [name, new Set(indicators)])).toEqual(
          model.factors.map(({ name, indicators }) => [name, new Set(indicators)]),
        );
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test("factors of the same name merge across tables", async () => {
  const merged = mergeFactorModels([MODEL, await read("Variable,Factor\nx3,Visual")]);
  expect(merged.factors[1].indicators.map(({ variable }) => variable)).toEqual(["x1", "x2", "x3"]);
});

test("a config.ini becomes a job, and says what has no counterpart", () => {
  const config = file(String.raw`; a comment
[input_paths_and_related_parameters]
input_data_ls=C:\study\a.csv|/study/b.csv
ls_separator_str=|
input_path_directed_edges_blacklist=/study/no.csv
[copula_factor_algorithm]
gibbs_sampling_n = 400
gibbs_burn_in_n = 100
[edge_weight_algorithm]
bootstrap_n=0
[pc_algorithm]
alpha=0.01 ; strict
m.max=2
conservative=TRUE
maj.rule=false
skel.method=original`);
  expect(isGalainaConfig(config)).toBe(true);
  expect(readGalainaConfig(config)).toMatchObject({
    parameters: { alpha: 0.01, sweeps: 400, burnIn: 100, depth: 2, colliderRule: "conservative", effectiveN: 0 },
    replicates: undefined,
    files: { data: ["a.csv", "b.csv"], blacklist: "no.csv" },
    warnings: [expect.stringContaining("skel.method = stable (not original)")],
  });
  expect(() => readGalainaConfig(file("[pc_algorithm]\nconservative=true\nmaj.rule=true"))).toThrow(
    /line 2.*excludes maj\.rule/,
  );
  expect(() => readGalainaConfig(file("[pc_algorithm]\ngibbs_burn_in_n=1000"))).toThrow(
    /line 2.*shorter than the 1000/,
  );
});

test("a blacklist forbids its edges, with or without R's row names", () => {
  for (const text of ["from,to\nA,B\nB,A", '"","from","to"\n"1","A","B"\n"2","B","A"\n'])
    expect(readBlacklist(file(text)).forbidden).toEqual([
      { from: "A", to: "B" },
      { from: "B", to: "A" },
    ]);
});

test("the table for R holds every ordered pair and the threshold, with names as text", () => {
  const text = writeBnStrength(['a"', "é"], [{ from: 'a"', to: "é", strength: 0.8, direction: 0.75, types: [] }], 0.3);
  expect(text).toContain(String.raw`from = c("a\"", "\U{e9}")`);
  expect(text).toMatch(/strength = c\(0.8, 0.8\),\s+direction = c\(0.75, 0.25\)[^]*threshold = 0.3\n/);
});

test("a legacy code page is detected, as for a table", async () => {
  const text = "Variable,Factor\nтревога,Стресс\nусталость,Стресс\nраздражение,Стресс";
  const bytes = Uint8Array.from(text, (letter) => letter.charCodeAt(0) - (letter > "z" ? 0x350 : 0));
  expect(variablesOf(await readFactorModel({ name: "f.csv", bytes }))).toEqual(["тревога", "усталость", "раздражение"]);
});
