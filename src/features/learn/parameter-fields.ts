import { z } from "zod";
import type { Learner, ParameterMeta } from "../../engine/discovery/learner.ts";

export interface ParameterField extends ParameterMeta {
  name: string;
  schema: z.ZodType;
  type?: string;
  /** The values of an enum. */
  enum?: string[];
}

/** The learner's parameters that matter, given the values of the others. */
export function fieldsOf(learner: Pick<Learner, "parameters">, values: Record<string, unknown>): ParameterField[] {
  return Object.entries<z.ZodType>(learner.parameters.shape)
    .map(([name, schema]) => ({ ...(z.toJSONSchema(schema) as unknown as ParameterField), name, schema }))
    .filter(({ when = {} }) =>
      Object.entries(when).every(([other, allowed]) => values[other] === undefined || allowed.includes(values[other])),
    );
}

export function valueText({ labels }: ParameterField, value: unknown): string {
  if (Array.isArray(value)) return value.length === 0 ? "None" : value.length.toLocaleString("en-US");
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return labels?.[String(value)] ?? String(value);
}
