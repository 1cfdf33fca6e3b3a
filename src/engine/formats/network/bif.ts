import type { NetworkNode } from "../../network/network.ts";
import { productOf, statesOfRow } from "../../network/tables.ts";
import { describeRow } from "../../network/validate.ts";
import { countOf, listOf } from "../../wording.ts";
import { addProperty, draftNode, sizesOf, type NetworkDraft, type NodeDraft, type TableDraft } from "./draft.ts";
import { quoted, Scanner } from "./scanner.ts";
import { errorAt, unsupportedNode, type Source } from "./source.ts";
import { asIdentifier, asText, rowsOf, type NetworkWriter, type WrittenNode } from "./writing.ts";

const ANY_STATE = "\0*";

interface Entry {
  /** The parents' states, or the keyword. */
  given: string[] | "table" | "default";
  numbers: number[];
  at: number;
}

/** Names up to `close`. Commas are optional; where they give the `expected` count, a name may hold blanks. */
function readNames(scanner: Scanner, close: string, expected: number): string[] {
  const groups: string[][] = [[]];
  const names: string[] = [];
  while (!scanner.accept(close)) {
    if (scanner.accept(",") || scanner.accept("|")) groups.push([]);
    else {
      // A quoted star is a state, so the wildcard is kept apart from it.
      const name = close === ")" && scanner.accept("*") ? ANY_STATE : scanner.name(`a name or “${close}”`);
      groups[groups.length - 1].push(name);
      names.push(name);
    }
  }
  return names.length > expected && groups.length === expected ? groups.map((words) => words.join(" ")) : names;
}

function readVariable(scanner: Scanner): NodeDraft {
  const { at } = scanner;
  const node = draftNode(scanner.name("the variable's name"), at);
  scanner.expect("{");
  while (!scanner.accept("}")) {
    if (scanner.is("property")) addProperty(node, scanner.restOfStatement());
    else if (scanner.accept("type")) {
      const typeAt = scanner.at;
      const type = scanner.name("“discrete”");
      if (type !== "discrete") throw unsupportedNode(scanner.source, typeAt, node.name, `a ${type} variable`);
      scanner.expect("[");
      const size = scanner.number();
      scanner.expect("]");
      scanner.expect("{");
      node.states = readNames(scanner, "}", size);
      if (node.states.length !== size) {
        const message = `${node.name} declares ${countOf(size, "state")} but lists ${node.states.length}. Make them agree.`;
        throw errorAt(scanner.source, typeAt, message);
      }
    } else if (!scanner.accept(";")) throw scanner.unexpected("“type”, “property” or “}”");
  }
  return node;
}

function checkCount(source: Source, entry: Entry, child: NetworkNode, needed: number): void {
  if (entry.numbers.length === needed) return;
  const message = `${child.name} needs ${countOf(needed, "number")} here, but has ${entry.numbers.length}. Check its states and parents, and write decimals with a point.`;
  throw errorAt(source, entry.at, message);
}

function buildTable(
  source: Source,
  at: number,
  entries: Entry[],
  child: NetworkNode,
  parents: NetworkNode[],
): Float64Array {
  const size = child.states.length;
  const sizes = sizesOf(parents);
  const rows = productOf(sizes);
  const table = new Float64Array(rows * size);
  // How closely the entry that filled each row named it: a more specific entry wins, in any order.
  const [UNSET, DEFAULT, WILDCARD, EXACT] = [0, 1, 2, 3];
  const ranks = new Uint8Array(rows);
  const stateIndices = parents.map((parent) => new Map(parent.states.map((state, index) => [state, index])));

  function fill(entry: Entry, given: readonly string[], depth: number, row: number, rank: number): void {
    if (depth === parents.length) {
      if (rank === EXACT && ranks[row] === EXACT) {
        throw errorAt(source, entry.at, `${describeRow(child, parents, row)} is given twice. Remove one.`);
      }
      if (rank < ranks[row]) return;
      ranks[row] = rank;
      for (let state = 0; state < size; state++) table[row * size + state] = entry.numbers[state];
      return;
    }
    const state = stateIndices[depth].get(given[depth] === ANY_STATE && rank !== DEFAULT ? "*" : given[depth]);
    if (state !== undefined) return fill(entry, given, depth + 1, row * sizes[depth] + state, rank);
    if (given[depth] !== ANY_STATE) {
      const { name, states } = parents[depth];
      throw errorAt(source, entry.at, `${name} has no state ${given[depth]}. Its states are ${listOf(states)}.`);
    }
    for (let any = 0; any < sizes[depth]; any++) {
      fill(entry, given, depth + 1, row * sizes[depth] + any, Math.min(rank, WILDCARD));
    }
  }

  for (const entry of entries) {
    const { given, numbers } = entry;
    checkCount(source, entry, child, given === "table" ? rows * size : size);
    if (given === "table") {
      // Only here does the child vary slowest.
      numbers.forEach((number, index) => (table[(index % rows) * size + Math.floor(index / rows)] = number));
      ranks.fill(WILDCARD);
    } else if (given === "default")
      fill(
        entry,
        parents.map(() => ANY_STATE),
        0,
        0,
        DEFAULT,
      );
    else if (given.length === parents.length) fill(entry, given, 0, 0, EXACT);
    else {
      const message = `This row names ${countOf(given.length, "state")}, but ${child.name} has ${countOf(parents.length, "parent")}. Name one state of each.`;
      throw errorAt(source, entry.at, message);
    }
  }
  const unset = ranks.indexOf(UNSET);
  if (unset >= 0) throw errorAt(source, at, `${describeRow(child, parents, unset)} is missing. Add it.`);
  return table;
}

function readProbability(scanner: Scanner): TableDraft {
  const { at, source } = scanner;
  scanner.expect("(");
  const child = scanner.name("a variable's name");
  const parents = readNames(scanner, ")", Infinity);
  const entries: Entry[] = [];
  scanner.expect("{");
  while (!scanner.accept("}")) {
    const entryAt = scanner.at;
    if (scanner.accept(";")) continue;
    if (scanner.is("property")) {
      if (/^"?function\b/.test(scanner.restOfStatement()))
        throw unsupportedNode(source, entryAt, child, "a noisy gate");
      continue;
    }
    let given: Entry["given"];
    if (scanner.accept("(")) given = readNames(scanner, ")", parents.length);
    else if (scanner.accept("table")) given = "table";
    else if (scanner.accept("default")) given = "default";
    else throw scanner.unexpected("a row, “table”, “default” or “}”");
    const numbers: number[] = [];
    while (!scanner.accept(";") && !scanner.is("}")) if (!scanner.accept(",")) numbers.push(scanner.number());
    entries.push({ given, numbers, at: entryAt });
  }
  return { child, parents, at, build: (node, parentNodes) => buildTable(source, at, entries, node, parentNodes) };
}

export function readBif(source: Source): NetworkDraft {
  const scanner = new Scanner(source, { symbols: "{}()[],;|", comment: "//" });
  const draft: NetworkDraft = { nodes: [], tables: [], warnings: [] };
  while (!scanner.isAtEnd()) {
    if (scanner.accept("variable")) draft.nodes.push(readVariable(scanner));
    else if (scanner.accept("probability")) draft.tables.push(readProbability(scanner));
    else if (scanner.accept("network")) {
      draft.name = readNames(scanner, "{", Infinity).join(" ");
      while (!scanner.accept("}")) {
        if (scanner.isAtEnd()) throw scanner.unexpected("“}”");
        if (!scanner.accept(";")) scanner.restOfStatement();
      }
    } else if (!scanner.accept(";")) throw scanner.unexpected("“variable” or “probability”");
  }
  return draft;
}

const KEYWORDS = new Set(["network", "variable", "probability", "property", "type", "discrete", "table", "default"]);

function unreserved(word: string): string {
  return KEYWORDS.has(word) ? `${word}_` : word;
}

/** bnlearn and aGrUM read no quoted names, so a state is one bare word, like `<5` and `Asy/Patch` in the standard files. */
function asBareWord(name: string): string {
  const pieces = asText(name).split(/(?:[\s{}()[\],;|"\\]|\/(?=[/*]))+/);
  const word = pieces.filter(Boolean).join("_");
  return unreserved(word === "" || word === "*" ? asIdentifier(name) : word);
}

function variableBlock({ name, states, position, annotations }: WrittenNode): string {
  const statements = [
    `type discrete [ ${states.length} ] { ${states.join(", ")} }`,
    ...(position ? [`property position = (${position.x}, ${position.y})`] : []),
    ...annotations.map(([key, value]) => `property ${key} = ${value}`),
  ];
  return `variable ${name} {\n${statements.map((statement) => `  ${statement};\n`).join("")}}\n`;
}

function probabilityBlock(node: WrittenNode): string {
  const sizes = sizesOf(node.parentNodes);
  const rows = rowsOf(node, ", ").map((numbers, row) => {
    const given = statesOfRow(row, sizes).map((state, parent) => node.parentNodes[parent].states[state]);
    return `  ${given.length > 0 ? `(${given.join(", ")})` : "table"} ${numbers};\n`;
  });
  const given = node.parents.length > 0 ? ` | ${node.parents.join(", ")}` : "";
  return `probability ( ${node.name}${given} ) {\n${rows.join("")}}\n`;
}

export const bifWriter: NetworkWriter = {
  nodeName: (name) => unreserved(/^[A-Za-z][\w.-]*$/.test(name) ? name : asIdentifier(name)),
  stateName: asBareWord,
  write: (name, nodes) =>
    [
      `network ${name === unreserved(asIdentifier(name)) ? name : quoted(name)} {\n}\n`,
      ...nodes.map(variableBlock),
      ...nodes.map(probabilityBlock),
    ].join(""),
};
