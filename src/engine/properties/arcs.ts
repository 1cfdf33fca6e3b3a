import { reach } from "../graph/ancestry.ts";
import { arc, forwards, isArc, type Edge } from "../graph/graph.ts";
import type { Constraints, KnownArc } from "../knowledge/knowledge.ts";
import { examineKnowledge } from "../knowledge/resolve.ts";
import { goesBack, pathBack, timeWarnings } from "../knowledge/time-order.ts";
import { addArc, removeArc } from "../network/edit.ts";
import { refuse, type Draft } from "./draft.ts";
import { describeTarget, keyOf, type Sheet, type Target } from "./sheet.ts";

/** Whether the edge joins the target's ends, and does not point the other way. */
export function mayBe(edge: Edge, { node, to }: Target): boolean {
  const { from, to: head } = forwards(edge);
  return (from === node && head === to) || (!isArc(edge) && from === to && head === node);
}

function neighbours(arcs: Iterable<KnownArc>, of: "from" | "to"): (name: string) => string[] {
  const lists = new Map<string, string[]>();
  for (const { from, to } of arcs) {
    const [own, other] = of === "from" ? [from, to] : [to, from];
    (lists.get(own) ?? lists.set(own, []).get(own)!).push(other);
  }
  return (name) => lists.get(name) ?? [];
}

const examined = new WeakMap<Sheet, { constraints: Constraints; indices: Map<string, number> }>();

/** What the knowledge, with its tiers and patterns, says of the arc. */
export function rulingOn(sheet: Sheet, { node, to }: Target): { isForbidden: boolean; isFixed: boolean } {
  if (!examined.has(sheet)) {
    const { constraints } = examineKnowledge(sheet.knowledge, sheet.nodes.map(keyOf));
    examined.set(sheet, { constraints, indices: new Map(sheet.nodes.map(({ name }, index) => [name, index])) });
  }
  const { constraints, indices } = examined.get(sheet)!;
  const ends = [indices.get(node)!, indices.get(to!)!] as const;
  return { isForbidden: constraints.isForbidden(...ends), isFixed: constraints.isRequired(...ends) };
}

export function drawArc(draft: Draft, target: Target): void {
  const [from, to] = [target.node, target.to!];
  const skipped = `${describeTarget(target)} was not added`;
  const arcs = draft.edges.filter(isArc).map(forwards);
  const [parentsOf, childrenOf] = [neighbours(arcs, "to"), neighbours(arcs, "from")];
  if (reach([to], childrenOf).has(from))
    refuse(`${skipped}: it would close a cycle. Remove an arc of that cycle first.`);
  const timeOf = (name: string): number | undefined => draft.variables.get(keyOf(draft.node(name)))?.temporalIndex;
  const back = pathBack([from, to], timeOf, parentsOf, childrenOf);
  if (back) refuse(`${skipped}: ${back[0]} would lead to ${back[1]}, which has a smaller temporal index.`);
  if (rulingOn(draft.sheet, target).isForbidden) refuse(`${skipped}: the knowledge forbids it. Lift that rule first.`);
  if (draft.sheet.network) draft.editNetwork((network) => addArc(network, from, to));
  const isHiddenCause = (edge: Edge): boolean => edge.fromMark === "arrow" && edge.toMark === "arrow";
  draft.edges = [...draft.edges.filter((edge) => !mayBe(edge, target) || isHiddenCause(edge)), arc(from, to)];
}

export function eraseArc(draft: Draft, target: Target): void {
  if (rulingOn(draft.sheet, target).isFixed)
    refuse(`${describeTarget(target)} was not removed: it is fixed. Release it first.`);
  if (draft.sheet.network) draft.editNetwork((network) => removeArc(network, target.node, target.to!));
  draft.edges = draft.edges.filter((edge) => !mayBe(edge, target));
}

export function fixArc(draft: Draft, target: Target): void {
  const [key, rule] = draft.ruleOf(target);
  const skipped = `${describeTarget(target)} was not fixed`;
  if (draft.forbidden.has(key)) refuse(`${skipped}: it is forbidden. Lift the ban first.`);
  const [cause, effect] = [rule.from, rule.to].map((name) => draft.variables.get(name)?.temporalIndex);
  if (goesBack(cause, effect)) refuse(`${skipped}: ${target.to} has a smaller temporal index than ${target.node}.`);
  if (reach([rule.to], neighbours(draft.required.values(), "from")).has(rule.from))
    refuse(`${skipped}: the fixed arcs would form a cycle. Release one of them first.`);
  draft.required.set(key, rule);
}

/** Where the knowledge contradicts itself, or the arrows that are drawn go against it. */
export function conflictsOf(sheet: Sheet): string[] {
  const { knowledge, nodes, edges } = sheet;
  const contradictions = examineKnowledge(knowledge, nodes.map(keyOf)).contradictions.map(({ message }) => message);
  const banned = edges
    .filter(isArc)
    .map(forwards)
    .filter(({ from, to }) => rulingOn(sheet, { node: from, to }).isForbidden)
    .map(({ from, to }) => `${from} → ${to} is drawn, but the knowledge rules it out. Learn again, or remove it.`);
  const names = new Map(nodes.map((node) => [keyOf(node), node.name]));
  const variables = knowledge.variables?.flatMap((known) =>
    names.has(known.name) ? { ...known, name: names.get(known.name)! } : [],
  );
  const paths = banned.length > 0 ? [] : timeWarnings({ nodes: [...names.values()], edges }, { variables });
  return [...contradictions, ...banned, ...paths];
}
