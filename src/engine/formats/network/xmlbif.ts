import { escapeMarkup } from "../markup.ts";
import { addProperty, draftNode, type NetworkDraft, type NodeDraft } from "./draft.ts";
import { errorAt, unsupportedNode, type Source } from "./source.ts";
import { asText, rowsOf, type NetworkWriter, type WrittenNode } from "./writing.ts";
import { childOf, childrenOf, numbersOf, requiredChild, type XmlElement } from "./xml.ts";

function readVariable(source: Source, element: XmlElement): NodeDraft {
  const node = draftNode(requiredChild(source, element, "name").text, element.at);
  const type = element.attributes.get("type")?.toLowerCase() ?? "nature";
  if (!["nature", "chance", "discrete"].includes(type))
    throw unsupportedNode(source, element.at, node.name, `a ${type} node`);
  node.states = childrenOf(element, "outcome", "value").map((outcome) => outcome.text);
  for (const property of childrenOf(element, "property")) addProperty(node, property.text);
  return node;
}

export function readXmlbif(source: Source, root: XmlElement): NetworkDraft {
  const version = root.attributes.get("version");
  if (Number(version) < 0.3) {
    const message = `This is XMLBIF ${version}, whose tables are laid out otherwise. Save it as version 0.3.`;
    throw errorAt(source, root.at, message, "unsupported-network");
  }
  const network = requiredChild(source, root, "network");
  const second = childrenOf(root, "network")[1];
  if (second)
    throw errorAt(
      source,
      second.at,
      "A second network starts here. Keep one network in a file.",
      "unsupported-network",
    );
  return {
    name: childOf(network, "name")?.text,
    nodes: childrenOf(network, "variable").map((element) => readVariable(source, element)),
    tables: childrenOf(network, "definition", "probability").map((element) => ({
      child: requiredChild(source, element, "for").text,
      parents: childrenOf(element, "given").map((given) => given.text),
      at: element.at,
      build: () => numbersOf(source, requiredChild(source, element, "table")),
    })),
    warnings: [],
  };
}

function line(tag: string, text: string): string {
  return `      <${tag}>${escapeMarkup(text)}</${tag}>`;
}

function variableLines({ name, states, position, annotations }: WrittenNode): string[] {
  return [
    '    <VARIABLE TYPE="nature">',
    line("NAME", name),
    ...states.map((state) => line("OUTCOME", state)),
    ...(position ? [line("PROPERTY", `position = (${position.x}, ${position.y})`)] : []),
    ...annotations.map(([key, value]) => line("PROPERTY", `${key} = ${value}`)),
    "    </VARIABLE>",
  ];
}

function definitionLines(node: WrittenNode): string[] {
  const given = node.parents.map((parent) => line("GIVEN", parent));
  return [
    "    <DEFINITION>",
    line("FOR", node.name),
    ...given,
    line("TABLE", rowsOf(node, " ").join(" ")),
    "    </DEFINITION>",
  ];
}

export const xmlbifWriter: NetworkWriter = {
  nodeName: asText,
  stateName: asText,
  write: (name, nodes) =>
    [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<BIF VERSION="0.3">',
      "  <NETWORK>",
      `    <NAME>${escapeMarkup(name)}</NAME>`,
      ...nodes.flatMap(variableLines),
      ...nodes.flatMap(definitionLines),
      "  </NETWORK>",
      "</BIF>\n",
    ].join("\n"),
};
