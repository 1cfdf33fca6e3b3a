import type { z } from "zod";
import type { ItemKind } from "../../project/project.ts";
import { findItem } from "../../project/store.ts";
import { fieldsOf, valueText, type ParameterField } from "../learn/parameter-fields.ts";

/** Something to hand to the library, such as a job, which the appendix prints in full. */
export type ScriptInput = [what: string, value: unknown];

/** In UTC, so that it means the same to every reader. */
export function timeText(epochMilliseconds: number): string {
  return `${new Date(epochMilliseconds).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}

export function nameOfItem(kind: ItemKind, id: string | undefined): string | undefined {
  return id === undefined ? undefined : (findItem(kind, id)?.name ?? "one that has since been deleted");
}

function settingText(field: ParameterField, value: unknown): string {
  if (value === undefined) return "Chosen to suit the data";
  if (Array.isArray(value) && value.length > 0 && typeof value[0] !== "object") return value.join(", ");
  if (value !== 0 && value !== -1) return valueText(field, value);
  // These two often stand for "automatic" or "no limit", which only the help tells.
  const mention = value === 0 ? /(^|\s)0\s(?!to\b)/ : /[-−]1\b/;
  const meaning = field.description?.split(/(?<=[.;])\s/).find((sentence) => mention.test(sentence));
  return meaning ? `${value} (${meaning.replace(/^[-−]?\d |[.;]$/g, "")})` : String(value);
}

/** The parameters of a learner, generator or tool that matter, with the defaults written out. */
export function settingFacts(
  owner: { parameters: z.ZodObject },
  given: Record<string, unknown> = {},
): [label: string, value: string][] {
  const values = Object.fromEntries(
    Object.entries<z.ZodType>(owner.parameters.shape).map(([name, schema]) => [
      name,
      given[name] ?? schema.safeParse(undefined).data,
    ]),
  );
  return fieldsOf(owner, values).map((field) => [field.title, settingText(field, values[field.name])]);
}

export function settingsText(owner: { parameters: z.ZodObject }, given?: Record<string, unknown>): string {
  return settingFacts(owner, given)
    .map(([label, value]) => `${label}: ${value}`)
    .join("; ");
}
