import type { NetworkNode } from "../../network/network.ts";
import { firstRepeat } from "../../network/validate.ts";

// What a format has no place for travels in node properties named whence_…, which other programs keep or skip.
// Each is a list of words, with every character that some format treats specially written as ~ and four hex digits.

function encode(words: readonly (string | number)[]): string {
  const hex = (character: string): string => `~${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return words.map((word) => String(word).replace(/[^\w.+-]/g, hex) || "~").join(" ");
}

function decode(text: string | undefined): string[] {
  return (text?.match(/\S+/g) ?? []).map((word) =>
    word.replace(/~([\da-f]{4})?/g, (_, hex?: string) => (hex ? String.fromCharCode(parseInt(hex, 16)) : "")),
  );
}

/** The properties that restore `original` from `written`, the same node under the names that the format allows. */
export function annotationsOf(original: NetworkNode, written: NetworkNode): [key: string, value: string][] {
  const pairs = (before: readonly string[], after: readonly string[]): string[] =>
    before.flatMap((name, index) => (name === after[index] ? [] : [after[index], name]));
  const lists = {
    whence_name: pairs([original.name], [written.name]),
    whence_states: pairs(original.states, written.states),
    whence_label: original.label ? [original.label] : [],
    whence_values: original.values ?? [],
    whence_own_values: original.hasOwnValues ? ["true"] : [],
    whence_long_names: original.longNames ?? [],
    whence_comment: original.comment ? [original.comment] : [],
    whence_classes: original.classes ?? [],
    whence_color: original.color ? [original.color] : [],
    whence_cost: original.cost === undefined ? [] : [original.cost],
    whence_thresholds: original.thresholds ?? [],
    whence_filtered_state: original.filteredState === undefined ? [] : [written.states[original.filteredState]],
    whence_arbitrary_parents: written.parents.filter((_, index) =>
      original.arbitraryParents?.includes(original.parents[index]),
    ),
  };
  return Object.entries(lists).flatMap(([key, words]) => (words.length > 0 ? [[key, encode(words)]] : []));
}

/** Names restored by pairs of written and original name. Another program may have edited them since. */
function restored(names: string[], pairs: readonly string[]): string[] {
  const originals = new Map<string, string>();
  for (let index = 0; index + 1 < pairs.length; index += 2) originals.set(pairs[index], pairs[index + 1]);
  const found = names.map((name) => originals.get(name) ?? name);
  return firstRepeat(found) < 0 ? found : names;
}

function applyDescription(node: NetworkNode, wordsOf: (key: string) => string[]): void {
  const [longNames, [comment], classes, [color], [cost]] = ["long_names", "comment", "classes", "color", "cost"].map(
    wordsOf,
  );
  if (longNames.length === node.states.length) node.longNames = longNames;
  if (comment) node.comment = comment;
  if (classes.length > 0) node.classes = classes;
  if (/^[\da-f]{6}$/i.test(color ?? "")) node.color = color;
  if (cost === "0" || Number(cost) >= 1) node.cost = Number(cost);
}

/** Applies each node's properties in place, as far as they still agree with it. */
export function applyAnnotations(nodes: NetworkNode[], properties: readonly Map<string, string>[]): void {
  const written = nodes.map((node) => node.name);
  const renamings = properties.map((own) => decode(own.get("whence_name")));
  const names = restored(written, renamings.filter((pair, index) => pair[0] === written[index] && pair[1]).flat());
  const nameOf = new Map(written.map((name, index) => [name, names[index]]));
  nodes.forEach((node, index) => {
    const wordsOf = (key: string): string[] => decode(properties[index].get(`whence_${key}`));
    const [values, thresholds] = ["values", "thresholds"].map((key) => wordsOf(key).map(Number));
    if (node.states.at(-1) === wordsOf("filtered_state")[0]) node.filteredState = node.states.length - 1;
    if (values.length === node.states.length && values.every(Number.isFinite)) node.values = values;
    if (node.values && wordsOf("own_values").length > 0) node.hasOwnValues = true;
    applyDescription(node, wordsOf);
    const isRising = thresholds.every((cut, at) => cut > (thresholds[at - 1] ?? -Infinity));
    if (isRising && thresholds.length > 0 && thresholds.length === (node.filteredState ?? node.states.length) - 1) {
      node.thresholds = thresholds;
    }
    const arbitrary = wordsOf("arbitrary_parents").filter((parent) => node.parents.includes(parent));
    if (arbitrary.length > 0) node.arbitraryParents = arbitrary.map((parent) => nameOf.get(parent)!);
    node.name = names[index];
    node.parents = node.parents.map((parent) => nameOf.get(parent)!);
    node.states = restored(node.states, wordsOf("states"));
    node.label = wordsOf("label")[0] ?? (node.label?.trim() === legibleText(node.name).trim() ? undefined : node.label);
    if (!node.label) delete node.label;
  });
}

/** Without the characters that XML, or UTF-8 itself, cannot hold. */
export function legibleText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
}
