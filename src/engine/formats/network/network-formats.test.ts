import fc from "fast-check";
import { gzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { WhenceError } from "../../errors.ts";
import type { Network } from "../../network/network.ts";
import { Random } from "../../numeric/random.ts";
import { textFile } from "../../testing/fixtures.ts";
import { randomNetwork } from "../../testing/networks.ts";
import { readNetwork } from "./read-network.ts";
import { sniffNetwork } from "./sniff.ts";
import { writeNetwork } from "./write-network.ts";

const FORMATS = ["bif", "xmlbif", "net", "xdsl"] as const;
const read = (text: string) => readNetwork(textFile("model.txt", text));
const tableOf = async (text: string, node: number) => [...(await read(text)).nodes[node].table];
const byName = ({ nodes }: Network) => new Map(nodes.map((node) => [node.name, { ...node, position: undefined }]));
const closeTo = (numbers: number[]) => numbers.map((number) => expect.closeTo(number, 12));

const AB = `network n { }
variable A { type discrete [ 2 ] { a0, a1 }; }
variable B { type discrete [ 2 ] { b0, b1 }; }
probability ( A ) { table 0.3, 0.7; }
`;
const xdsl = (nodes: string) =>
  `<smile id="n">\n<nodes>\n<cpt id="A"><state id="a0"/><state id="a1"/><probabilities>0.3 0.7</probabilities></cpt>\n${nodes}</nodes></smile>`;
const dne = (nodes: string) => `bnet n {\nnode A { states = (a0, a1); probs = (0.3, 0.7); };\n${nodes} };`;
const net = (rest: string) => `net { }\nnode A { states = ("a0" "a1"); }\n${rest}`;

describe.each(FORMATS)("writing %s", (format) => {
  const hostile = fc.oneof(
    fc.constantFrom(
      "__proto__",
      "<img src=x onerror=a()>",
      "=1+1",
      "*",
      "a b",
      " a",
      "a_b",
      'a"b\\',
      "//",
      "/*",
      "%",
      "]]>",
      "&amp;",
      "table",
      "node",
      "0",
      "<=2.5",
      "é",
      "\ud800",
      "\0*",
      "a\r\nb",
      "~0041",
    ),
    fc.string({ unit: "binary", minLength: 1, maxLength: 5 }),
  );

  test("and reading gives the same network, to the last digit and under any names", async () => {
    const names = fc.uniqueArray(hostile, { minLength: 5, maxLength: 5 });
    const property = fc.asyncProperty(fc.nat(), names, names, async (seed, nodeNames, stateNames) => {
      const random = new Random(seed);
      const plain = randomNetwork(random, 5, { zeroShare: 0.2, mostStates: 4 });
      const nodes = plain.nodes.map((node, index) => {
        const parents = node.parents.map((parent) => nodeNames[Number(parent.slice(1))]);
        const states = stateNames.slice(0, node.states.length);
        return {
          ...node,
          name: nodeNames[index],
          states,
          parents,
          ...(index === 0 && { label: `${stateNames[4]}!`, filteredState: states.length - 1 }),
          ...(index === 1 && {
            values: states.map(() => random.normal()),
            thresholds: states.slice(1).map((_, at) => at / 3),
          }),
          ...(parents.length > 1 && { arbitraryParents: parents.slice(1) }),
        };
      });
      const network = { name: nodeNames[0], nodes };
      expect(byName(await read(writeNetwork(network, format).text))).toEqual(byName(network));
    });
    await fc.assert(property, { numRuns: 100, seed: 1 });
  });

  test("keeps positions and the name, and says which arcs are arbitrary", async () => {
    const network = { ...(await read(`${AB}probability ( B | A ) { default 0.5, 0.5; }`)), name: "Café model" };
    network.nodes[0].position = { x: 100, y: 50 };
    Object.assign(network.nodes[1], { position: { x: 300, y: 220 }, arbitraryParents: ["A"] });
    const { text, warnings } = writeNetwork(network, format);
    expect(await read(text)).toEqual(network);
    expect(warnings).toEqual([expect.stringContaining("A → B")]);
  });

  test("and reading is not upset by how the file was saved", async () => {
    const network = randomNetwork(new Random(1), 4);
    network.nodes[0].states[0] = "café";
    const { text } = writeNetwork(network, format);
    const savings = [
      Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
      Buffer.from(`\n ${text.replaceAll("\n", "\r")}`),
      Buffer.from(`\ufeff${text}`, "utf16le"),
      Buffer.from(text, "latin1"),
      gzipSync(Buffer.from(text)),
    ];
    for (const bytes of savings) {
      expect(sniffNetwork({ name: "x", bytes })).toBe(format);
      expect(byName(await readNetwork({ name: "x", bytes }))).toEqual(byName(network));
    }
  });

  test("and damaging the file gives a network or a named error, never a crash", async () => {
    const random = new Random(2);
    const { text } = writeNetwork(randomNetwork(random, 3), format);
    for (let trial = 0; trial < 300; trial++) {
      const at = random.below(text.length);
      const damaged = text.slice(0, at) + (trial % 3 === 0 ? "" : text.slice(at + 1 + random.below(12)));
      const outcome = await readNetwork(textFile(`a.${format}`, damaged)).catch((error) => error);
      expect(outcome instanceof WhenceError || "nodes" in outcome, damaged).toBe(true);
    }
  });
});

test("a renaming is reported, and a later edit in another program wins over the stored name", async () => {
  const network = await read(
    `${AB.replaceAll("A", '"my age"').replace("a0", "<=2.5")}probability ( B ) { table 1, 0; }`,
  );
  const { text, warnings } = writeNetwork(network, "xdsl");
  expect(warnings[0]).toContain("my age as my_age and <=2.5 as le_2_5");
  expect((await read(text.replaceAll('id="my_age"', 'id="Years"'))).nodes[0].name).toBe("Years");
});

test("BIF is written without quoted names, which other programs do not read", () => {
  const states = ["<=1.5", "1.5 to 3", "(3, 4]", "table"];
  const nodes = [{ name: "Visit to Asia", states, parents: [], table: Float64Array.of(0.1, 0.2, 0.3, 0.4) }];
  const { text, warnings } = writeNetwork({ name: "n", nodes }, "bif");
  expect(text).toContain("variable Visit_to_Asia {\n  type discrete [ 4 ] { <=1.5, 1.5_to_3, 3_4, table_ };");
  expect(warnings).toEqual([expect.stringContaining("Visit to Asia as Visit_to_Asia")]);
});

test("a BIF table has the child slowest, and rows go by their labels", async () => {
  const expected = [0.1, 0.9, 0.2, 0.8];
  expect(await tableOf(`${AB}probability ( B | A ) { table 0.1 0.2 0.9 0.8; }`, 1)).toEqual(expected);
  expect(await tableOf(`${AB}probability ( B | A ) { (a1) 0.2 0.8; (a0) 0.1 0.9; }`, 1)).toEqual(expected);
  expect(await tableOf(`${AB}probability ( B | A ) { (a1) 0.2 0.8; (*) 0.1 0.9; default 1 0; }`, 1)).toEqual(expected);
  expect(
    await tableOf(`${AB.replace("a0", "very low")}probability ( B | A ) { (a1) 0.2 0.8; (very low) 0.1 0.9; }`, 1),
  ).toEqual(expected);
});

test("raw weights are divided by their sum, with a warning", async () => {
  const network = await read(net("potential (A) { data = (10 30); % weights\n }"));
  expect([...network.nodes[0].table]).toEqual([0.25, 0.75]);
  expect(network.warnings).toEqual([expect.stringContaining("did not sum to 1")]);
});

test("deterministic nodes and noisy gates become tables", async () => {
  const head = '<state id="on"/><state id="off"/><parents>A</parents>';
  expect(
    await tableOf(xdsl(`<deterministic id="B">${head}<resultingstates>off on</resultingstates></deterministic>`), 1),
  ).toEqual([0, 1, 1, 0]);
  expect(await tableOf(dne("node B { states = (on, off); parents = (A); functable = (off, #0); };"), 1)).toEqual([
    0, 1, 1, 0,
  ]);
  const gate = `<noisymax id="B">${head}<strengths>1 0</strengths><parameters>0.8 0.2 0 1 0.1 0.9</parameters></noisymax>`;
  expect(await tableOf(xdsl(gate), 1)).toEqual(closeTo([0.1, 0.9, 1 - 0.2 * 0.9, 0.2 * 0.9]));
});

test("Netica's intervals keep the side that they are closed on", async () => {
  const text = dne(
    "node T { kind = CONSTANT; }; node B { discrete = FALSE; levels = (0, 10, INFINITY); probs = (0.5, 0.5); };",
  );
  const { nodes, warnings } = await read(text);
  expect(nodes[1]).toMatchObject({ states: ["0 to 10", "10 to Infinity"], values: [5, 10], thresholds: closeTo([10]) });
  expect(nodes[1].thresholds![0]).toBeLessThan(10);
  expect(warnings).toEqual(["Titles and constants were left out: T."]);
});

test("XML is read in its declared encoding, past an inline DTD, with no entity of its own expanded", async () => {
  const text = `<?xml version="1.0" encoding="windows-1251"?><!-- <a> -->
<!DOCTYPE BIF [ <!ELEMENT BIF ( NETWORK )*> <!ATTLIST BIF VERSION CDATA #REQUIRED> <!ENTITY big "boom"> ]>
<BIF><NETWORK><VARIABLE><NAME>\xe4\xe0</NAME><OUTCOME>&big;&#233;</OUTCOME><OUTCOME><![CDATA[<&amp;]]></OUTCOME></VARIABLE>
<DEFINITION><FOR>\xe4\xe0</FOR><TABLE>0.5 <!-- half --> 5e-1</TABLE></DEFINITION></NETWORK></BIF>`;
  const { name, nodes } = await readNetwork({ name: "yes.xml", bytes: Buffer.from(text, "latin1") });
  expect([name, nodes[0].name, nodes[0].states]).toEqual(["yes", "да", ["&big;é", "<&amp;"]]);
});

const wide = Array.from({ length: 40 }, (_, index) => `P${index}`);
const wideRoots = wide.map(
  (name) => `variable ${name} { type discrete [2] {a, b}; } probability (${name}) { table 1 0; }`,
);

test.each([
  ["invalid-network", /line 5: The row of B for A = a1 is missing/, `${AB}probability ( B | A ) { (a0) 0.1, 0.9; }`],
  [
    "invalid-network",
    /line 6: The row of B for A = a0 is given twice/,
    `${AB}probability ( B | A ) { (a0) 1 0;\n(a0) 1 0; }`,
  ],
  [
    "invalid-network",
    /line 6: A has no state a2. Its states are a0 and a1/,
    `${AB}probability ( B | A ) {\n(a2) 1, 0; }`,
  ],
  ["invalid-network", /line 5: B needs 2 numbers here, but has 4/, `${AB}probability ( B ) { table 0,5 0,5; }`],
  ["invalid-network", /line 5: The table of B holds -0.1/, `${AB}probability ( B ) { table -0.1, 1.1; }`],
  ["invalid-network", /line 5: The table of B sums to 0/, `${AB}probability ( B ) { table 0, 0; }`],
  ["invalid-network", /line 5: B has the parent C/, `${AB}probability ( B | C ) { default 1, 0; }`],
  ["invalid-network", /line 3: B has no table/, AB],
  ["invalid-network", /line 3: Two nodes are named A/, AB.replace("variable B", "variable A")],
  ["invalid-network", /line 2: A has two states named a0/, `${AB.replace("a1", "a0")}probability ( B ) { table 1 0; }`],
  ["invalid-network", /line 5: The file ends where/, `${AB}probability ( B ) { table 0.5`],
  ["invalid-network", /line 4: “x” stands where a number should/, net("potential (A) { data = (0.5\nx); }")],
  [
    "invalid-network",
    /line 4: The table of B has 1 number/,
    xdsl('<cpt id="B"><state id="b"/><parents>A</parents><probabilities>1</probabilities></cpt>'),
  ],
  ["invalid-network", /line 4: Expected closing tag/, xdsl("<cpt></state>")],
  [
    "cyclic-network",
    /line \d: The arcs form a cycle: . → . → ./,
    `${AB.replace("( A )", "( A | B )")}probability ( B | A ) { }`,
  ],
  ["unsupported-network", /line 5: B is a noisy gate/, `${AB}probability ( B | A ) { property function max; }`],
  ["unsupported-network", /line 3: D is a decision node/, net("decision D { }")],
  ["unsupported-network", /line 3: X is a continuous node/, net("continuous node X { }")],
  ["unsupported-network", /line 4: U is a utility node/, xdsl('<utility id="U"/>')],
  ["unsupported-network", /line 4: T is a temporal node/, xdsl('<cpt id="T" dynamic="plate"/>')],
  ["unsupported-network", /line 3: D is a decision node/, dne("node D { kind = DECISION; };")],
  [
    "unsupported-network",
    /line 1: U is a utility node/,
    '<BIF><NETWORK><VARIABLE TYPE="utility"><NAME>U</NAME></VARIABLE></NETWORK></BIF>',
  ],
  ["limit-exceeded", /nesting depth/, xdsl("<a>".repeat(5000))],
  ["limit-exceeded", /nesting depth/, net(`potential (A) { data = ${"(".repeat(5000)}`)],
  ["limit-exceeded", /nesting depth/, dne("a b {".repeat(5000))],
  ["limit-exceeded", /table size/, `${AB}${wideRoots.join("")} probability ( B | ${wide.join()} ) { default 1 0; }`],
  ["unknown-format", /does not begin like/, "network,node\n1,2\n"],
  ["unknown-format", /is empty/, ""],
])("refuses with %s: %s", async (code, message, text) => {
  await expect(read(text)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});
