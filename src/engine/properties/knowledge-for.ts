import type { Knowledge, KnownArc } from "../knowledge/knowledge.ts";
import { NameMatcher } from "../knowledge/resolve.ts";
import type { Network } from "../network/network.ts";
import { renamedKnowledge, renamer } from "./renaming.ts";
import { keyOf } from "./sheet.ts";

/** Knowledge of the data's columns, under the names that their nodes have now. Patterns still match the columns. */
export function knowledgeFor({ nodes }: Network, knowledge: Knowledge): Knowledge {
  if (nodes.every(({ column }) => column === undefined)) return knowledge;
  const keys = nodes.map(keyOf);
  const matcher = new NameMatcher(keys);
  const matching = (name: string): string[] => matcher.all(name).map((index) => keys[index]);
  const arcs = <Arc extends KnownArc>(list: readonly Arc[]): Arc[] =>
    list.flatMap((arc) =>
      matching(arc.from).flatMap((from) => matching(arc.to).flatMap((to) => (from === to ? [] : { ...arc, from, to }))),
    );
  const tiered = new Set(knowledge.tiers.flatMap(({ variables }) => variables.map((name) => matcher.single(name))));
  const members = (name: string): string[] =>
    matching(name).filter((key) => matcher.single(name) !== undefined || !tiered.has(matcher.single(key)));
  const written: Knowledge = {
    ...knowledge,
    tiers: knowledge.tiers.map((tier) => ({ ...tier, variables: tier.variables.flatMap(members) })),
    forbidden: arcs(knowledge.forbidden),
    required: arcs(knowledge.required),
    priors: knowledge.priors && arcs(knowledge.priors),
  };
  return renamedKnowledge(written, renamer(new Map(nodes.map((node) => [keyOf(node), node.name]))));
}
