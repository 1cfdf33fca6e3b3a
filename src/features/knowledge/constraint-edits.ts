import { forwards, isArc, type Graph } from "../../engine/graph/graph.ts";
import { constraintGraphOf } from "../../engine/knowledge/constraint-graphs.ts";
import type { Knowledge, KnownArc } from "../../engine/knowledge/knowledge.ts";
import type { KnowledgeRecord } from "../../project/records/knowledge.ts";
import { editItem } from "../../project/store.ts";

export type GraphUse = "allow" | "require" | "fix";

/** The two lists are kept as the rules "name → *" and "* → name". */
type ListEnd = "from" | "to";
const ANY = "*";

export function addGraph(
  record: KnowledgeRecord,
  name: string,
  graph: Graph,
  use: GraphUse,
  alsoRestricted: readonly string[],
): void {
  const keyOf = ({ from, to }: KnownArc): string => JSON.stringify([from, to]);
  const known = new Set(record.knowledge.required.map(keyOf));
  const arcs = graph.edges
    .filter(isArc)
    .map(forwards)
    .map(({ from, to }) => ({ from, to }));
  editItem(record, `Constrain by ${name}`, ({ knowledge }) => {
    if (use !== "require") (knowledge.constraintGraphs ??= []).push(constraintGraphOf(name, graph, alsoRestricted));
    if (use !== "allow") knowledge.required = [...knowledge.required, ...arcs.filter((one) => !known.has(keyOf(one)))];
  });
}

export function removeGraph(record: KnowledgeRecord, index: number): void {
  editItem(record, "Remove a constraint graph", ({ knowledge }) => void knowledge.constraintGraphs?.splice(index, 1));
}

function isListRule(rule: KnownArc, end: ListEnd): boolean {
  return rule[end === "from" ? "to" : "from"] === ANY && !rule[end].includes(ANY);
}

/** The variables that may cause nothing ("from"), or that nothing may cause ("to"). */
export function barred({ forbidden }: Knowledge, end: ListEnd): string[] {
  return forbidden.filter((rule) => isListRule(rule, end)).map((rule) => rule[end]);
}

export function setBarred(record: KnowledgeRecord, end: ListEnd, names: readonly string[]): void {
  const forbidden = [
    ...record.knowledge.forbidden.filter((rule) => !isListRule(rule, end)),
    ...names.map((name) => ({ from: ANY, to: ANY, [end]: name })),
  ];
  const label = end === "from" ? "Change the possible parents" : "Change the variables without parents";
  editItem(record, label, ({ knowledge }) => void (knowledge.forbidden = forbidden));
}
