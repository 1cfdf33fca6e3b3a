import { z } from "zod";

/** An object whose keys are users' names. Unlike `z.record`, it keeps a key called `__proto__`. */
export function namedRecord<Value>(value: z.ZodType<Value>): z.ZodType<Record<string, Value>> {
  return z
    .custom<object>(
      (input) => typeof input === "object" && input !== null && !Array.isArray(input),
      "Expected an object",
    )
    .transform((input, context) => {
      const entries: [string, Value][] = [];
      for (const [name, entry] of Object.entries(input)) {
        const result = value.safeParse(entry);
        if (result.success) entries.push([name, result.data]);
        for (const { message, path } of result.error?.issues ?? []) {
          context.addIssue({ code: "custom", message, path: [name, ...path] });
        }
      }
      return Object.fromEntries(entries);
    });
}
