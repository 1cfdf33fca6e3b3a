import type { Point } from "../../graph/graph.ts";
import { productOf } from "../../network/tables.ts";
import { applyLevels, levelsIn, numbersIn, readAttribute, type Attribute } from "./attributes.ts";
import { draftNode, sizesOf, type NetworkDraft, type NodeDraft, type TableDraft } from "./draft.ts";
import { quoted, Scanner } from "./scanner.ts";
import { errorAt, unsupportedNode, type Source } from "./source.ts";
import { asIdentifier, asText, rowsOf, wholePositions, type NetworkWriter, type WrittenNode } from "./writing.ts";

const OTHER_KINDS = ["continuous", "decision", "utility", "function", "temporal", "instance"];
const KEYWORDS = new Set([...OTHER_KINDS, "net", "class", "node", "discrete", "potential"]);

function readAttributes(scanner: Scanner): Map<string, Attribute> {
  const attributes = new Map<string, Attribute>();
  scanner.expect("{");
  while (!scanner.accept("}")) {
    const key = scanner.name("an attribute or “}”");
    scanner.expect("=");
    attributes.set(key, readAttribute(scanner));
  }
  return attributes;
}

function readNode(scanner: Scanner): NodeDraft {
  const { at, source } = scanner;
  const node = draftNode(scanner.name("the node's name"), at);
  const attributes = readAttributes(scanner);
  for (const [key, { words }] of attributes) node.properties.set(key, words.join(" "));
  node.states = attributes.get("states")?.words ?? [];
  node.label = node.properties.get("label");
  const [position, levels] = [attributes.get("position"), attributes.get("state_values")];
  if (position?.words.length === 2) {
    const [x, y] = numbersIn(source, position);
    node.position = { x, y };
  }
  if (levels?.words.length) applyLevels(node, levelsIn(source, levels), node.properties.get("subtype") === "interval");
  return node;
}

function readPotential(scanner: Scanner, warnings: string[]): TableDraft {
  const { at, source } = scanner;
  scanner.expect("(");
  const child = scanner.name("a node's name");
  const parents: string[] = [];
  if (scanner.accept("|")) while (scanner.isName()) parents.push(scanner.next());
  scanner.expect(")");
  const attributes = readAttributes(scanner);
  const data = attributes.get("data");
  if (!data && attributes.has("model_data")) {
    const message = `The table of ${child} is given by an expression alone. In Hugin, generate the tables, and save again.`;
    throw errorAt(source, at, message, "unsupported-network");
  }
  if (!data) warnings.push(`The file gives no probabilities for ${child}, so its states are equally likely.`);
  return {
    child,
    parents,
    at,
    build: (node, given) =>
      data
        ? numbersIn(source, data)
        : new Float64Array(productOf(sizesOf([...given, node]))).fill(1 / node.states.length),
  };
}

/** Hugin's y axis points up. Mirroring within the same bounds is its own inverse. */
function mirrorVertically(points: readonly Point[]): void {
  const top = points.reduce((least, { y }) => Math.min(least, y), Infinity);
  const bottom = points.reduce((most, { y }) => Math.max(most, y), -Infinity);
  for (const point of points) point.y = top + bottom - point.y;
}

export function readHugin(source: Source): NetworkDraft {
  const scanner = new Scanner(source, { symbols: "{}()=;,|", comment: "%" });
  const draft: NetworkDraft = { nodes: [], tables: [], warnings: [] };
  const isClass = scanner.accept("class");
  if (isClass) {
    draft.name = scanner.name("the class's name");
    scanner.expect("{");
  }
  while (isClass ? !scanner.accept("}") : !scanner.isAtEnd()) {
    scanner.accept("discrete");
    const { at } = scanner;
    if (scanner.accept("net")) draft.name = readAttributes(scanner).get("name")?.words[0];
    else if (scanner.accept("node")) draft.nodes.push(readNode(scanner));
    else if (scanner.accept("potential")) draft.tables.push(readPotential(scanner, draft.warnings));
    else if (OTHER_KINDS.some((kind) => scanner.is(kind))) {
      const kind = scanner.next();
      scanner.accept("node");
      throw unsupportedNode(
        source,
        at,
        scanner.name("the node's name"),
        kind === "instance" ? "an instance of a class" : `a ${kind} node`,
      );
    } else if (isClass && scanner.isName()) {
      scanner.next();
      scanner.expect("=");
      readAttribute(scanner);
    } else throw scanner.unexpected("“node” or “potential”");
  }
  if (!scanner.isAtEnd())
    throw scanner.error("More follows the first class. Save one class as a plain network.", "unsupported-network");
  mirrorVertically(draft.nodes.flatMap((node) => node.position ?? []));
  return draft;
}

function nodeBlock({ name, label, states, annotations }: WrittenNode, { x, y }: Point): string {
  const attributes = [
    `label = ${quoted(label!)}`,
    `position = (${x} ${y})`,
    `states = (${states.map(quoted).join(" ")})`,
    ...annotations.map(([key, value]) => `${key} = "${value}"`),
  ];
  return `node ${name}\n{\n${attributes.map((attribute) => `    ${attribute};\n`).join("")}}\n`;
}

function potentialBlock(node: WrittenNode): string {
  let groups = rowsOf(node, " ").map((row) => `(${row})`);
  for (const size of sizesOf(node.parentNodes).toReversed()) {
    const inner = groups;
    groups = Array.from(
      { length: inner.length / size },
      (_, at) => `(${inner.slice(at * size, (at + 1) * size).join("\n        ")})`,
    );
  }
  const given = node.parents.length > 0 ? ` | ${node.parents.join(" ")}` : "";
  return `potential (${node.name}${given})\n{\n    data = ${groups[0]};\n}\n`;
}

export const huginWriter: NetworkWriter = {
  nodeName: (name) => asIdentifier(name).replace(/.*/, (word) => (KEYWORDS.has(word) ? `${word}_` : word)),
  stateName: asText,
  write(name, nodes) {
    const positions = wholePositions(nodes);
    mirrorVertically(positions);
    const header = `net\n{\n    name = ${quoted(name)};\n    node_size = (100 40);\n}\n`;
    return [
      header,
      ...nodes.map((node, index) => nodeBlock(node, positions[index])),
      ...nodes.map(potentialBlock),
    ].join("\n");
  },
};
