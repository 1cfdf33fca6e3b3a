import type { Dataset } from "./dataset.ts";

/** The data set with the named variables unused. The columns are shared, not copied. */
export function leaveOut(data: Dataset, names: readonly string[] = []): Dataset {
  if (names.length === 0) return data;
  const unused = new Set(names);
  return {
    ...data,
    variables: data.variables.map((variable) =>
      unused.has(variable.name) ? { ...variable, type: "unused" } : variable,
    ),
  };
}
