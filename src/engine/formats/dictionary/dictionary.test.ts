import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { validateNetwork } from "../../network/validate.ts";
import { applyEntries } from "../../properties/apply.ts";
import { KINDS, PROPERTY_KINDS, type PropertyKind } from "../../properties/kinds.ts";
import type { Entry, Sheet, Value } from "../../properties/sheet.ts";
import { looseSheet } from "../../testing/sheets.ts";
import { decodeText } from "../text.ts";
import { guessKind } from "./guess.ts";
import { applyDictionary } from "./read.ts";
import { entriesOf, writeDictionary } from "./write.ts";

function after(sheet: Sheet, kind: PropertyKind, ...lines: string[]) {
  const outcome = applyDictionary(lines.join("\n"), kind, sheet);
  expect(outcome.problems).toEqual([]);
  return outcome.sheet;
}
const written = (sheet: Sheet, kind: PropertyKind) => writeDictionary(sheet, kind).split("\n").slice(0, -1);

const bare = looseSheet(
  ["Visit Asia"],
  ["Tuberculosis"],
  ["Smoking"],
  ["Cancer"],
  ["Xray"],
  ["EF-TTE"],
  ["FBS"],
  ["Sepal.Length", "<=5.5", ">5.5"],
);
const classed = after(bare, "classes", "Smoking=Causes", "Visit\\ Asia Causes", "Xray\tSymptoms", "Xray=Tests");
const clinic = after(classed, "arcs", "Smoking->Cancer=true", "Cancer->Xray=true");

describe("the documented lines", () => {
  test.each<[PropertyKind, string, string[]]>([
    [
      "arcs",
      "Visit\\ Asia->Tuberculosis=true",
      ["Smoking->Cancer=true", "Cancer->Xray=true", "Visit\\ Asia->Tuberculosis=true"],
    ],
    ["arcs", "Cancer<-Smoking=false", ["Cancer->Xray=true"]],
    ["arcs", "Cancer--Smoking=false", ["Cancer->Xray=true"]],
    ["arcs", "Xray->Cancer=true\nCancer->Xray=false", ["Smoking->Cancer=true", "Xray->Cancer=true"]],
    ["forbidden", "Symptoms->Causes", ["Xray->Visit\\ Asia", "Xray->Smoking"]],
    ["forbidden", "EF-TTE--FBS", ["EF-TTE->FBS", "FBS->EF-TTE"]],
    ["forbidden", "EF-TTE--FBS\nFBS EF-TTE", ["EF-TTE->FBS"]],
    ["fixed", "Cancer--Smoking=TRUE", ["Smoking->Cancer=true"]],
    ["arcComment", "Smoking->Cancer=<b>well known</b>", ["Smoking->Cancer=<b>well known</b>"]],
    ["arcComment", "Smoking->Cancer=a\nSmoking->Cancer=", []],
    ["arcColor", "Cancer<-Causes ff0000", ["Smoking->Cancer=FF0000"]],
    ["prior", "Smoking->Cancer=0.8", ["Smoking->Cancer=0.8"]],
    ["location", "Smoking=120.5 40", ["Smoking=120.5 40"]],
    ["comment", "Causes=a = b\nVisit Asia = last wins", ["Visit\\ Asia=last wins", "Smoking=a = b"]],
    ["classes", "Xray=Costly", ["Visit\\ Asia=Causes", "Smoking=Causes", "Xray=Symptoms", "Xray=Tests", "Xray=Costly"]],
    ["cost", "Xray=40\nCancer=\nFBS 0\nTuberculosis", ["Tuberculosis=", "Cancer=", "Xray=40", "FBS="]],
    ["temporalIndex", "Xray=-2\nFBS=1\nFBS=", ["Xray=-2"]],
    ["coefficient", "Causes=0.5\nSmoking=", ["Visit\\ Asia=0.5"]],
    ["virtualStates", "Tests=4", ["Xray=4"]],
    ["longName", "Smoking.yes=Current smoker", ["Smoking.yes=Current smoker"]],
    ["longName", "Sepal.Length.<=5.5=Short", ["Sepal.Length.<\\=5.5=Short"]],
    ["longName", "Causes.no=Never", ["Visit\\ Asia.no=Never", "Smoking.no=Never"]],
    ["stateValue", ">5.5=7", ["Sepal.Length.<\\=5.5=0", "Sepal.Length.>5.5=7"]],
    ["filtered", "Smoking.no\nSmoking.yes", ["Smoking.yes"]],
  ])("%s: %s", (kind, text, lines) => expect(written(after(clinic, kind, text), kind)).toEqual(lines));

  test.each(["EF-TTE FBS=true", "EF-TTE=FBS=true", "EF-TTE--FBS=true", "EF-TTE -> FBS = true", "FBS<-EF-TTE\ttrue"])(
    "%s adds one arc",
    (line) => {
      const { network } = after(bare, "arcs", line);
      validateNetwork(network!);
      expect(network!.nodes.flatMap(({ name, parents }) => parents.map((parent) => [parent, name]))).toEqual([
        ["EF-TTE", "FBS"],
      ]);
    },
  );

  test("suffixes tell a class, a node and a state of one name apart, after the literal name", () => {
    const sheet = after(looseSheet(["A", "A", "b"], ["B"], ["B_n"]), "classes", "B=A");
    expect(written(after(sheet, "comment", "A_c=class", "A_n=node", "B_n=literal"), "comment")).toEqual([
      "A_n=node",
      "B=class",
      "B_n=literal",
    ]);
    expect(written(after(sheet, "longName", "A_s=state"), "longName")).toEqual(["A_n.A=state"]);
  });

  test("two nodes, or two states, can change names", () => {
    const { network } = after(
      after(clinic, "name", "Smoking=Cancer", "Cancer=Smoking"),
      "stateName",
      "FBS.yes=no",
      "FBS.no=yes",
    );
    expect(network!.nodes[3]).toMatchObject({ name: "Smoking", parents: ["Cancer"] });
    expect(network!.nodes[6].states).toEqual(["no", "yes"]);
  });
});

describe("bad lines are listed by number while good ones apply", () => {
  const problemsOf = (sheet: Sheet, kind: PropertyKind, ...lines: string[]) => {
    const { problems, changes } = applyDictionary(lines.join("\n"), kind, sheet);
    return {
      applied: changes.map(({ line }) => line),
      skipped: problems.map(({ line, message }) => `${line} ${message}`),
    };
  };
  const said = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

  test("arcs", () => {
    const timed = after(clinic, "temporalIndex", "FBS=2", "Xray=1");
    const bound = after(after(timed, "forbidden", "EF-TTE->FBS"), "fixed", "Cancer->Xray=true");
    expect(
      problemsOf(
        bound,
        "arcs",
        "Xray->Smoking=true",
        "",
        "FBS->Smoking=true",
        "EF-TTE->FBS=true",
        "Tuberculosis->Xray=true",
        "Nope->Xray=true",
        "FBS->Xray=maybe",
        "Cancer->Xray=false",
      ),
    ).toEqual({
      applied: [5],
      skipped: said(
        /^1 .*cycle/,
        /^3 .*FBS would lead to Xray/,
        /^4 .*forbids/,
        /^6 .*“Nope”/,
        /^7 .*true or false/,
        /^8 .*fixed/,
      ),
    });
  });

  test("names and numbers", () => {
    expect(problemsOf(clinic, "name", "FBS=T", "Xray=X?", "Cancer=Smoking", "EF-TTE=Lung\\ test")).toEqual({
      applied: [4],
      skipped: said(/^1 /, /^2 /, /^3 .*taken/),
    });
    expect(problemsOf(clinic, "cost", "FBS=0.5", "Xray=1,5", "Causes=2", "Cancer=2")).toEqual({
      applied: [4],
      skipped: said(/^1 .*1 or more/, /^2 .*comma/, /^3 .*class/),
    });
  });
});

test("UTF-16 with a byte order mark and CRLF reads like a plain file", () => {
  const bytes = Buffer.from("\ufeffSmoking=Tabac été\r\n\r\nXray=胸部\r\n", "utf16le");
  expect(written(after(clinic, "comment", decodeText({ name: "c.txt", bytes })), "comment")).toEqual([
    "Smoking=Tabac été",
    "Xray=胸部",
  ]);
});

test.each([
  ["a.txt", "Symptoms->Causes", "forbidden"],
  ["a.txt", "Smoking->Cancer=0.8", "prior"],
  ["a.txt", "Smoking=120.5 40", "location"],
  ["a.txt", "Smoking=FF0000", "color"],
  ["a.txt", "Smoking=pipe.png", "image"],
  ["a.txt", "Smoking.yes=2", "stateValue"],
  ["a.txt", "Smoking.yes", "filtered"],
  ["a.txt", "Sepal.Length=KMEANS 4", "discretization"],
  ["a.txt", "Smoking=3", undefined],
  ["costs.txt", "Smoking=3", "cost"],
  ["fixed_arcs.txt", "Smoking->Cancer=true", "fixed"],
])("%s holding %s is taken for %s", (name, text, kind) => expect(guessKind(name, text, clinic).kind).toBe(kind));

test("a dictionary of states is told from a table even where no states are known", () => {
  const sheet: Sheet = { ...bare, holder: "data", network: undefined, nodes: [{ name: "Car" }] };
  expect(guessKind("a.txt", "Car.a=2", sheet).kind).toBe("stateValue");
  expect(guessKind("a.txt", "Car.a=Audi", sheet).fitting).toEqual(["stateName", "longName"]);
  expect(guessKind("a.txt", "Car.make\tSold\na\ty", sheet).fitting).toEqual([]);
});

describe("every kind round-trips", () => {
  const pieces = fc.constantFrom(
    "a",
    "b",
    " ",
    ".",
    "-",
    "=",
    "->",
    "<",
    ">",
    "\\",
    "\t",
    "_n",
    "_c",
    "n",
    "é",
    "Ж",
    "年",
    "__proto__",
  );
  const name = fc.array(pieces, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(""));
  const names = (count: number) => fc.uniqueArray(name, { minLength: count, maxLength: count });
  const text = name.map((part) => `=${part}.`);
  const color = fc.constantFrom("00FF00", "123456", "1E5000");
  const number = (min: number, max: number) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
  const VALUES: Record<PropertyKind, fc.Arbitrary<Value>> = {
    arcs: fc.constant(true),
    forbidden: fc.constant(true),
    fixed: fc.constant(true),
    filtered: fc.constant(true),
    prior: number(-1, 1),
    arcComment: text,
    comment: text,
    longName: text,
    arcColor: color,
    color,
    name,
    stateName: name,
    classes: names(2),
    image: fc.constantFrom("a b.png", "年=1.png").map((file) => ({ name: file, url: `data:image/png;${file}` })),
    cost: fc.oneof(fc.constant(0), number(1, 1e30)),
    temporalIndex: fc.integer(),
    coefficient: number(1e-9, 150),
    virtualStates: fc.integer({ min: 2 }),
    location: fc.record({ x: number(-1e4, 1e4), y: number(-1e4, 1e4) }),
    stateValue: number(-1e9, 1e9),
  };

  test.each(PROPERTY_KINDS)("%s", (kind) => {
    const values = fc.array(VALUES[kind], { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(names(4), names(2), name, values, (nodes, states, group, given) => {
        const arcs = [1, 2, 3].map((at) => ({ node: nodes[at - 1], to: nodes[at], value: true }));
        let start = looseSheet(...nodes.map((node) => [node, ...states]));
        start = applyEntries(start, "classes", [{ node: nodes[3], value: [group] }]).sheet;
        if (kind !== "arcs") start = applyEntries(start, "arcs", arcs).sheet;
        const entries = arcs.map(({ node, to }, at): Entry => {
          const target = { arc: { node, to }, node: { node }, state: { node, state: states[at % 2] } };
          return { ...target[KINDS[kind].scope], value: given[at] };
        });
        const wanted = applyEntries(start, kind, entries).sheet;
        // An export of names maps each to itself, so renamings are written from the entries.
        const isRenaming = kind === "name" || kind === "stateName";
        const file = isRenaming ? writeDictionary(start, kind, entries) : writeDictionary(wanted, kind);
        const read = applyDictionary(
          file,
          kind,
          start,
          wanted.nodes.flatMap(({ image }) => image ?? []),
        );
        expect(read.sheet).toEqual(wanted);
        expect(entriesOf(read.sheet, kind)).toEqual(entriesOf(wanted, kind));
        expect(applyDictionary(writeDictionary(wanted, kind), kind, wanted)).toMatchObject({
          changes: [],
          problems: [],
        });
      }),
      { numRuns: 60, seed: 11 },
    );
  });
});
