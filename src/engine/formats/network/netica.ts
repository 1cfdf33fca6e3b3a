import { intervalOf } from "../../data/prepare/intervals.ts";
import { checkLimit } from "../../limits.ts";
import { listOf } from "../../wording.ts";
import { applyLevels, levelsIn, numbersIn, readAttribute, type Attribute } from "./attributes.ts";
import { deterministicTable, draftNode, type NetworkDraft, type NodeDraft, type TableDraft } from "./draft.ts";
import { Scanner } from "./scanner.ts";
import { errorAt, unsupportedNode, type Source } from "./source.ts";

interface Block {
  type: string;
  name: string;
  at: number;
  attributes: Map<string, Attribute>;
  blocks: Block[];
}

/** Reads `key = value;` entries and `type name { … };` blocks, up to the closing brace or, at depth 0, the end. */
function readBody(scanner: Scanner, depth: number): Pick<Block, "attributes" | "blocks"> {
  checkLimit("nesting", depth, scanner.source.name);
  const body = { attributes: new Map<string, Attribute>(), blocks: [] as Block[] };
  while (depth === 0 ? !scanner.isAtEnd() : !scanner.accept("}")) {
    if (scanner.accept(";")) continue;
    const { at } = scanner;
    const type = scanner.name("an entry or “}”");
    if (scanner.accept("=")) body.attributes.set(type, readAttribute(scanner));
    else {
      let name = "";
      while (scanner.isName()) name = scanner.next();
      scanner.expect("{");
      body.blocks.push({ type, name, at, ...readBody(scanner, depth + 1) });
    }
  }
  return body;
}

function wordOf(block: Block, key: string): string | undefined {
  return block.attributes.get(key)?.words[0];
}

function readNode(source: Source, block: Block): NodeDraft {
  const { name, at, attributes } = block;
  const kind = wordOf(block, "kind") ?? "NATURE";
  if (kind !== "NATURE") throw unsupportedNode(source, at, name, `a ${kind.toLowerCase()} node`);
  if (attributes.get("delays")?.words.some((delay) => Number(delay) !== 0))
    throw unsupportedNode(source, at, name, "a temporal node");
  const isContinuous = wordOf(block, "discrete") === "FALSE";
  const levels = attributes.get("levels");
  if (isContinuous && !levels) throw unsupportedNode(source, at, name, "a continuous node without intervals");
  const node = draftNode(name, at);
  node.label = wordOf(block, "title");
  node.states = (attributes.get("states") ?? attributes.get("statetitles"))?.words ?? [];
  if (levels) applyLevels(node, levelsIn(source, levels), isContinuous);
  if (node.states.length === 0) {
    // No table can be wider than the file is long.
    const length = Math.min(Number(wordOf(block, "numstates")) || 0, source.text.length);
    node.states = Array.from({ length }, (_, state) => `state${state}`);
  }
  const center = block.blocks.find((inner) => inner.type === "visual")?.attributes.get("center");
  if (center?.words.length === 2) {
    const [x, y] = numbersIn(source, center);
    node.position = { x, y };
  }
  return node;
}

function readTable(source: Source, { name, at, attributes }: Block): TableDraft {
  const [probabilities, results] = [attributes.get("probs"), attributes.get("functable")];
  if (!probabilities && !results) {
    const remedy = attributes.has("equation")
      ? "In Netica, choose “Equation to Table”, and save again."
      : "Fill it in, and save again.";
    throw errorAt(source, at, `${name} has no table of probabilities. ${remedy}`, "unsupported-network");
  }
  return {
    child: name,
    parents: attributes.get("parents")?.words ?? [],
    at: (probabilities ?? results)!.at,
    build(node, parents) {
      if (probabilities) return numbersIn(source, probabilities);
      // A result is a state's name, # and its index, or a number that the state stands for.
      const named = results!.words.map((word) => {
        if (node.states.includes(word)) return word;
        if (word.startsWith("#")) return node.states[Number(word.slice(1))] ?? word;
        const value = Number(word);
        return (
          node.states[node.thresholds ? intervalOf(value, node.thresholds) : (node.values?.indexOf(value) ?? -1)] ??
          word
        );
      });
      return deterministicTable(source, results!.at, named, node, parents);
    },
  };
}

export function readNetica(source: Source): NetworkDraft {
  const { blocks } = readBody(new Scanner(source, { symbols: "{}()=;,", comment: "//" }), 0);
  const [net, second] = blocks.filter((block) => block.type === "bnet");
  if (!net) throw errorAt(source, 0, "The file has no “bnet” block. Save it again from Netica.");
  if (second)
    throw errorAt(
      source,
      second.at,
      "A second network starts here. Keep one network in a file.",
      "unsupported-network",
    );
  const all = net.blocks.filter((block) => block.type === "node");
  const constants = all.filter((block) => wordOf(block, "kind") === "CONSTANT");
  const nodes = all.filter((block) => !constants.includes(block));
  const observed = nodes.filter((block) => block.attributes.has("evidence") || block.attributes.has("likelihood"));
  const namesOf = (some: Block[]): string => listOf(some.map((block) => block.name));
  return {
    name: net.name,
    nodes: nodes.map((block) => readNode(source, block)),
    tables: nodes.map((block) => readTable(source, block)),
    warnings: [
      ...(constants.length > 0 ? [`Titles and constants were left out: ${namesOf(constants)}.`] : []),
      ...(observed.length > 0 ? [`The findings saved on ${namesOf(observed)} were not entered.`] : []),
    ],
  };
}
