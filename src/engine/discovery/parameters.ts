import type { z } from "zod";
import { WhenceError } from "../errors.ts";
import { listOf } from "../wording.ts";
import type { DataShape, Learner } from "./learner.ts";

const TYPE_WORDS: Record<string, string> = {
  int: "a whole number",
  boolean: "true or false",
  string: "text",
  array: "a list",
  object: "an object",
};

/** What a parameter must be, to follow "must be". */
export function expectation(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case "invalid_value":
      return `one of ${issue.values.map((value) => JSON.stringify(value)).join(", ")}`;
    case "too_small":
      if (issue.origin === "string") return "filled in";
      return `${issue.inclusive ? "at least" : "above"} ${issue.minimum}`;
    case "too_big":
      return `${issue.inclusive ? "at most" : "below"} ${issue.maximum}`;
    case "invalid_type":
      return TYPE_WORDS[issue.expected] ?? `a ${issue.expected}`;
    default:
      return `different (${issue.message})`;
  }
}

/** Every parameter of the learner: the given ones checked, the others at their defaults for such data. */
export function resolveParameters(
  learner: Learner,
  shape: DataShape,
  given: Record<string, unknown> = {},
): Record<string, unknown> {
  return checkParameters(learner, given, learner.defaultsFor(shape, given));
}

/** The same for anything with a parameter schema. `defaults` go before the schema's own. */
export function checkParameters(
  owner: Pick<Learner, "label" | "parameters">,
  given: Record<string, unknown> = {},
  defaults: Record<string, unknown> = {},
): Record<string, unknown> {
  const names = Object.keys(owner.parameters.shape);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const unknown = entries.map(([name]) => name).filter((name) => !names.includes(name));
  if (unknown.length > 0) {
    throw new WhenceError(
      "unknown-parameter",
      `${owner.label} has no parameter ${listOf(unknown)}. Its parameters are ${listOf(names, Infinity)}.`,
    );
  }
  const parsed = owner.parameters.safeParse({ ...defaults, ...Object.fromEntries(entries) });
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map((issue) => {
    const name = String(issue.path[0]);
    const value = typeof given[name] === "number" ? String(given[name]) : JSON.stringify(given[name]);
    return `${name} is ${value}, and must be ${expectation(issue)}.`;
  });
  throw new WhenceError("invalid-parameter", `${owner.label}: ${problems.join(" ")}`);
}
