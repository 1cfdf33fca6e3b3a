import { countOf } from "../../wording.ts";
import { MISSING, type Variable, type VariableType } from "../dataset.ts";
import { DEFAULT_MAX_STATES } from "./defaults.ts";
import { parseAnyNumeral } from "./numerals.ts";
import { distinctValues } from "./typing/content.ts";

/** What decides which types a column can have. */
export interface ColumnTraits {
  /** Counted at least up to just past the most states allowed, without the filtered state. */
  distinct: number;
  missing: number;
  filtered: number;
  numbers: number;
  words: number;
  firstWord?: string;
  values?: Float64Array;
}

/** The cause and the remedy, if the column cannot have the type. */
export function traitsProblem(traits: ColumnTraits, type: VariableType, maxStates: number): string | undefined {
  const { distinct, missing, filtered, numbers, words, values } = traits;
  const gaps =
    missing + filtered > 0
      ? `It has ${countOf(missing + filtered, "cell")} without a value. Fill them in or remove their rows.`
      : undefined;
  const notNumbers = `It holds text, such as "${traits.firstWord}". If that means missing, add it to the missing codes.`;
  switch (type) {
    case "discrete":
    case "ordinal":
      if (distinct <= maxStates) return undefined;
      return `It has more than ${countOf(maxStates, "distinct value")}. Raise the maximum number of states${words === 0 ? ", or make it continuous" : ""}.`;
    case "continuous":
      return words > numbers ? notNumbers : undefined;
    case "weight":
      if (words > 0) return notNumbers;
      if (values?.some((value) => value < 0)) return "It holds a negative number. Weights must be 0 or more.";
      return (
        gaps ??
        (values?.some((value) => value > 0) ? undefined : "Its values are all 0. At least one weight must be positive.")
      );
    case "split":
      return distinct === 2
        ? gaps
        : "It does not have exactly two values. Use one for the learning rows and one for the test rows.";
    case "identifier":
    case "subject":
      return gaps;
    case "time":
    case "unused":
      return undefined;
  }
}

function traitsOf(
  { values, states, codes, filteredState, isFiltered, timeScale }: Variable,
  maxStates: number,
): ColumnTraits {
  const traits: ColumnTraits = { distinct: 0, missing: 0, filtered: 0, numbers: 0, words: 0, values };
  if (states && codes) {
    const areNumbers = states.map(
      (state) => (values !== undefined && !timeScale) || parseAnyNumeral(state) !== undefined,
    );
    for (const code of codes) {
      traits[
        code === MISSING ? "missing" : code === filteredState ? "filtered" : areNumbers[code] ? "numbers" : "words"
      ]++;
    }
    return { ...traits, distinct: filteredState ?? states.length, firstWord: states[areNumbers.indexOf(false)] };
  }
  values?.forEach(
    (value, row) => traits[isFiltered?.[row] ? "filtered" : Number.isNaN(value) ? "missing" : "numbers"]++,
  );
  return { ...traits, distinct: values ? distinctValues(values, maxStates).length : 0 };
}

/** The cause and the remedy, if a column that was typed one way cannot be given another type. */
export function typeProblem(
  variable: Variable,
  type: VariableType,
  maxStates: number = DEFAULT_MAX_STATES,
): string | undefined {
  if (type === "unused") return undefined;
  const traits = traitsOf(variable, maxStates);
  const isConstant = traits.distinct + Math.min(1, traits.filtered) < 2;
  if (isConstant && ["discrete", "ordinal", "continuous"].includes(type))
    return "It never varies, so it cannot be related to anything.";
  return traitsProblem(traits, type, maxStates);
}
