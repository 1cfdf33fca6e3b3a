import { preparationShape, variablePreparationShape } from "../engine/data/prepare/recipe.ts";
import type { ImportRecipe } from "../engine/data/recipe.ts";

function without<Settings extends object>(settings: Settings, fields: object): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([field]) => !Object.hasOwn(fields, field))) as Settings;
}

/** The part of a recipe that reading depends on. A replay finds the header by the saved names. */
export function readingPart({
  checksum,
  source,
  join,
  text,
  layout,
  reshape,
  variables = {},
}: ImportRecipe): ImportRecipe {
  const names =
    checksum === undefined ? undefined : Object.fromEntries(Object.keys(variables).map((name) => [name, {}]));
  return { checksum, source, join, text, layout, reshape, variables: names };
}

/** The part of a recipe that reading and typing depend on. */
export function typingPart({ variables = {}, ...recipe }: ImportRecipe): ImportRecipe {
  const entries = Object.entries(variables).map(
    ([name, settings]) => [name, without(settings, variablePreparationShape)] as const,
  );
  const typing = entries.filter(([, settings]) => recipe.checksum !== undefined || Object.keys(settings).length > 0);
  return {
    ...without(recipe, preparationShape),
    variables: typing.length > 0 ? Object.fromEntries(typing) : undefined,
  };
}
