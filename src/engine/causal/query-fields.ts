import { WhenceError } from "../errors.ts";
import { listOf } from "../wording.ts";

/** A field that was ignored, such as a misspelt condition, would give the answer to another question. */
export function checkFields<Query extends object>(query: Query, fields: readonly (keyof Query & string)[]): void {
  const stray =
    typeof query === "object" && query !== null
      ? Object.entries(query).find(([name, value]) => value !== undefined && !fields.some((field) => field === name))
      : [];
  if (!stray) return;
  const fault = stray.length > 0 ? `has no field called ${stray[0]}` : "must be an object";
  throw new WhenceError("invalid-query", `The question ${fault}. Its fields are ${listOf(fields, Infinity)}.`);
}
