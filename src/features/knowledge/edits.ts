import type { Knowledge, KnownArc, Tier } from "../../engine/knowledge/knowledge.ts";
import { listOf } from "../../engine/wording.ts";
import type { KnowledgeRecord } from "../../project/records/knowledge.ts";
import { editItem } from "../../project/store.ts";

export type RuleKind = "required" | "forbidden";

export interface Rule extends KnownArc {
  kind: RuleKind;
}

export const NO_TIER = -1;

function edit(record: KnowledgeRecord, label: string, recipe: (knowledge: Knowledge) => unknown): void {
  editItem(record, label, (draft) => void recipe(draft.knowledge));
}

/** A tier past the last one is added. */
export function moveToTier(record: KnowledgeRecord, names: readonly string[], tier: number): void {
  const moved = new Set(names);
  edit(record, `Move ${listOf(names, 2)}`, ({ tiers }) => {
    while (tiers.length <= tier) tiers.push({ variables: [] });
    tiers.forEach((each, index) => {
      const kept = each.variables.filter((name) => !moved.has(name));
      if (index === tier || kept.length < each.variables.length)
        each.variables = index === tier ? [...kept, ...names] : kept;
    });
  });
}

export function addTier(record: KnowledgeRecord): void {
  edit(record, "Add a tier", ({ tiers }) => tiers.push({ variables: [] }));
}

export function removeTier(record: KnowledgeRecord, tier: number): void {
  edit(record, `Remove tier ${tier + 1}`, ({ tiers }) => tiers.splice(tier, 1));
}

export function shiftTier(record: KnowledgeRecord, tier: number, by: number): void {
  edit(record, `Move tier ${tier + 1}`, ({ tiers }) => tiers.splice(tier + by, 0, ...tiers.splice(tier, 1)));
}

export function changeTier(record: KnowledgeRecord, tier: number, change: Partial<Tier>): void {
  edit(record, `Change tier ${tier + 1}`, ({ tiers }) => Object.assign(tiers[tier], change));
}

export function rulesOf(knowledge: Knowledge): Rule[] {
  return (["required", "forbidden"] as const).flatMap((kind) => knowledge[kind].map((arc) => ({ ...arc, kind })));
}

export function addRule(record: KnowledgeRecord, { kind, from, to }: Rule): void {
  if (record.knowledge[kind].some((arc) => arc.from === from && arc.to === to)) return;
  edit(record, `${kind === "required" ? "Require" : "Forbid"} ${from} → ${to}`, (knowledge) =>
    knowledge[kind].push({ from, to }),
  );
}

export function removeRules(record: KnowledgeRecord, rules: readonly Rule[]): void {
  edit(
    record,
    `Remove ${listOf(
      rules.map(({ from, to }) => `${from} → ${to}`),
      2,
    )}`,
    (knowledge) => {
      for (const { kind, from, to } of rules)
        knowledge[kind] = knowledge[kind].filter((arc) => arc.from !== from || arc.to !== to);
    },
  );
}

/** Puts `replacement` wherever the knowledge says `name`; without one, drops what it says of the name. */
export function replaceName(record: KnowledgeRecord, name: string, replacement?: string): void {
  const replaced = (other: string): string | undefined => (other === name ? replacement : other);
  const replacedIn = <Arc extends KnownArc>(arcs: readonly Arc[]): Arc[] =>
    arcs.flatMap((arc) => {
      const [from, to] = [replaced(arc.from), replaced(arc.to)];
      return from === undefined || to === undefined ? [] : { ...arc, from, to };
    });
  edit(record, replacement ? `Replace ${name} by ${replacement}` : `Remove ${name}`, (knowledge) => {
    const isTiered = knowledge.tiers.some((tier) => tier.variables.includes(name));
    for (const tier of knowledge.tiers) {
      tier.variables = tier.variables
        .filter((other) => !isTiered || other !== replacement)
        .flatMap((other) => replaced(other) ?? []);
    }
    knowledge.variables &&= knowledge.variables.flatMap((variable) => {
      const renamed = replaced(variable.name);
      return renamed === undefined ? [] : { ...variable, name: renamed };
    });
    knowledge.priors &&= replacedIn(knowledge.priors);
    for (const kind of ["required", "forbidden"] as const) knowledge[kind] = replacedIn(knowledge[kind]);
    for (const graph of knowledge.constraintGraphs ?? []) {
      graph.nodes = graph.nodes.flatMap((node) => replaced(node) ?? []);
      graph.arcs = replacedIn(graph.arcs);
    }
  });
}
