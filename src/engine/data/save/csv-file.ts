import type { Variable } from "../dataset.ts";
import { csvHeader } from "../view/table-csv.ts";
import { writtenStates } from "./saved-recipe.ts";

const BEYOND_ASCII = /\P{ASCII}/u;

/** The first line of a saved file. Without a byte order mark, Excel takes UTF-8 for its local code page. */
export function fileHeader(variables: readonly Variable[]): string {
  const needsMark = variables.some(
    (variable) => BEYOND_ASCII.test(variable.name) || writtenStates(variable).some((state) => BEYOND_ASCII.test(state)),
  );
  return (needsMark ? "\uFEFF" : "") + csvHeader(variables);
}
