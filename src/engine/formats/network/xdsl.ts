import { topologicalOrder } from "../../graph/ancestry.ts";
import type { Point } from "../../graph/graph.ts";
import type { NetworkNode } from "../../network/network.ts";
import { parentIndices, productOf, statesOfRow } from "../../network/tables.ts";
import { escapeMarkup } from "../markup.ts";
import { deterministicTable, draftNode, sizesOf, type NetworkDraft, type NodeDraft, type TableDraft } from "./draft.ts";
import { errorAt, unsupportedNode, type Source } from "./source.ts";
import { asIdentifier, rowsOf, wholePositions, type NetworkWriter, type WrittenNode } from "./writing.ts";
import { childOf, childrenOf, numbersOf, requiredChild, wordsOf, type XmlElement } from "./xml.ts";

const OTHER_KINDS = new Map([
  ["mau", "a utility node"],
  ["equation", "a continuous node"],
  ["noisyadder", "a noisy-adder gate"],
]);

/** Each cause, and the leak, picks a state on its own; the child takes the strongest, which has the lowest index. */
function noisyMaxTable(source: Source, element: XmlElement, child: NetworkNode, parents: NetworkNode[]): Float64Array {
  const size = child.states.length;
  const sizes = sizesOf(parents);
  const strengths = numbersOf(source, requiredChild(source, element, "strengths"));
  const parameters = numbersOf(source, requiredChild(source, element, "parameters"));
  let leak = 0;
  const parameterRows = sizes.map((states) => {
    const [first, order] = [leak, strengths.subarray(leak, (leak += states))];
    return Array.from({ length: states }, (_, state) => (order.includes(state) ? first + order.indexOf(state) : NaN));
  });
  const isMisshapen = strengths.length !== leak || parameters.length !== (leak + 1) * size;
  if (isMisshapen || parameterRows.flat().some(Number.isNaN) || parameters.some((parameter) => parameter < 0)) {
    const message = `The noisy gate ${child.name} needs each parent state once in <strengths>, and ${(leak + 1) * size} probabilities in <parameters>. Correct them.`;
    throw errorAt(source, element.at, message);
  }
  const tails = parameters.slice();
  for (let entry = tails.length - 1; entry >= 0; entry--)
    if ((entry + 1) % size !== 0) tails[entry] += tails[entry + 1];
  const table = new Float64Array(productOf(sizes) * size);
  for (let row = 0; row * size < table.length; row++) {
    const causes = [...statesOfRow(row, sizes).map((state, parent) => parameterRows[parent][state]), leak];
    for (let state = size - 1, weaker = 0; state >= 0; state--) {
      const tail = productOf(causes.map((cause) => tails[cause * size + state]));
      table[row * size + state] = tail - weaker;
      weaker = tail;
    }
  }
  return table;
}

function readTable(source: Source, element: XmlElement): TableDraft {
  return {
    child: element.attributes.get("id") ?? "",
    parents: wordsOf(childOf(element, "parents")),
    at: element.at,
    build(child, parents) {
      if (element.tag === "noisymax") return noisyMaxTable(source, element, child, parents);
      if (element.tag === "cpt") return numbersOf(source, requiredChild(source, element, "probabilities"));
      return deterministicTable(
        source,
        element.at,
        wordsOf(requiredChild(source, element, "resultingstates")),
        child,
        parents,
      );
    },
  };
}

/** The drawings of the nodes, at any depth of submodels. */
function drawingsIn(element: XmlElement | undefined): XmlElement[] {
  return [...childrenOf(element, "node"), ...childrenOf(element, "submodel").flatMap(drawingsIn)];
}

function readNode(source: Source, element: XmlElement, drawing: XmlElement | undefined): NodeDraft {
  const { tag, at, attributes } = element;
  const node = draftNode(attributes.get("id") ?? "", at);
  if (!["cpt", "deterministic", "noisymax"].includes(tag))
    throw unsupportedNode(source, at, node.name, OTHER_KINDS.get(tag) ?? `a ${tag} node`);
  if (attributes.has("dynamic")) throw unsupportedNode(source, at, node.name, "a temporal node");
  node.states = childrenOf(element, "state").map((state, index) => state.attributes.get("id") || `State${index}`);
  for (const property of childrenOf(element, "property"))
    node.properties.set(property.attributes.get("id") ?? "", property.text);
  node.label = childOf(drawing, "name")?.text;
  const [left, top, right, bottom] = wordsOf(childOf(drawing, "position")).map(Number);
  if (Number.isFinite(left + top + right + bottom)) node.position = { x: (left + right) / 2, y: (top + bottom) / 2 };
  return node;
}

export function readXdsl(source: Source, root: XmlElement): NetworkDraft {
  const elements = requiredChild(source, root, "nodes").children;
  const genie = childOf(childOf(root, "extensions"), "genie");
  const drawings = new Map(drawingsIn(genie).map((drawing) => [drawing.attributes.get("id"), drawing]));
  return {
    name: genie?.attributes.get("name") ?? root.attributes.get("id"),
    nodes: elements.map((element) => readNode(source, element, drawings.get(element.attributes.get("id")))),
    tables: elements.map((element) => readTable(source, element)),
    warnings: [],
  };
}

function tableLines(node: WrittenNode): string[] {
  return [
    `    <cpt id="${node.name}">`,
    ...node.states.map((state) => `      <state id="${state}" />`),
    ...(node.parents.length > 0 ? [`      <parents>${node.parents.join(" ")}</parents>`] : []),
    `      <probabilities>${rowsOf(node, " ").join(" ")}</probabilities>`,
    ...node.annotations.map(([key, value]) => `      <property id="${key}">${value}</property>`),
    "    </cpt>",
  ];
}

function drawingLines({ name, label }: WrittenNode, { x, y }: Point): string[] {
  return [
    `      <node id="${name}">`,
    `        <name>${escapeMarkup(label!)}</name>`,
    '        <interior color="e5f6f7" />',
    '        <outline color="000080" />',
    '        <font color="000000" name="Arial" size="8" />',
    `        <position>${x - 50} ${y - 20} ${x + 50} ${y + 20}</position>`,
    "      </node>",
  ];
}

export const xdslWriter: NetworkWriter = {
  nodeName: asIdentifier,
  stateName: asIdentifier,
  write(name, nodes) {
    const order = topologicalOrder(parentIndices({ name, nodes: [...nodes] }));
    const positions = wholePositions(nodes);
    return [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<smile version="1.0" id="${asIdentifier(name)}" numsamples="10000">`,
      "  <nodes>",
      ...order.flatMap((node) => tableLines(nodes[node])),
      "  </nodes>",
      "  <extensions>",
      `    <genie version="1.0" app="Whence" name="${escapeMarkup(name)}">`,
      ...order.flatMap((node) => drawingLines(nodes[node], positions[node])),
      "    </genie>",
      "  </extensions>",
      "</smile>\n",
    ].join("\n");
  },
};
