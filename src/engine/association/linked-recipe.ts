import type { ImportRecipe } from "../data/recipe.ts";
import type { AssociationPlan } from "./plan.ts";

/** The recipe that carries out the plan. A linked column has its node's states, whatever was set for it before. */
export function linkedRecipe(recipe: ImportRecipe, { links, added, hidden }: AssociationPlan): ImportRecipe {
  const isLinked = new Set(links.map(({ link }) => link.column));
  const variables = Object.entries(recipe.variables ?? {}).map(([name, settings]) => {
    const { discretization: _discretization, aggregates: _aggregates, ...rest } = settings;
    return [name, isLinked.has(name) ? rest : settings] as const;
  });
  return {
    ...recipe,
    variables: Object.fromEntries(variables),
    association: { links: links.map(({ link }) => link), added, hidden },
  };
}
