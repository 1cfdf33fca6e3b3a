import { countOf, listOf } from "../../../wording.ts";
import { isModelled, type Variable } from "../../dataset.ts";
import { type ImportRecipe, variableRecipe } from "../../recipe.ts";
import { TYPE_LABELS } from "../../variable-type.ts";
import type { CodeCount, DataWarning, Guess, RecodedCells } from "../facts.ts";
import { twoSpellings } from "./build-variable.ts";
import { type CodeLists, firstWord, wordsOf } from "./content.ts";
import type { MarkEvidence } from "./decimal-mark.ts";
import { duplicateColumns } from "./duplicates.ts";
import type { Profile, TypeChoice } from "./guess-type.ts";
import { codesOffScale } from "./off-scale.ts";
import { farValue } from "./sentinels.ts";

export interface TypedColumn extends Pick<Profile, "content" | "dates"> {
  choice: TypeChoice;
  variable: Variable;
  evidence: MarkEvidence;
  /** Its numbers depend on a decimal mark that nothing settles. */
  isMarkDoubtful: boolean;
}

const MOST_OF_A_KIND = 20;

/** Words in a continuous column, which count as missing. */
function unreadableCount({ content, variable }: TypedColumn): number {
  return variable.type === "continuous" && !content.column.labelled ? content.wordCount : 0;
}

export function recodedCells(columns: readonly TypedColumn[]): RecodedCells[] {
  return columns.flatMap((column) => {
    const { content, variable } = column;
    const recoded = content.recoded.filter(({ as }) => as !== "number" || (variable.values && !variable.states));
    const count = unreadableCount(column);
    if (count > 0) recoded.push({ as: "unreadable", text: firstWord(content), count });
    return recoded.map((cells) => ({ variable: variable.name, ...cells }));
  });
}

export function countCodes(recoded: readonly RecodedCells[], lists: CodeLists): CodeCount[] {
  const counts = new Map<string, CodeCount>();
  for (const meaning of ["missing", "filtered"] as const) {
    for (const code of lists[meaning]) counts.set(code, { code, meaning, count: 0, proposed: false });
  }
  for (const { as, text: code, count } of recoded) {
    if (as !== "missing" && as !== "filtered") continue;
    const entry = counts.get(code) ?? { code, meaning: as, count: 0, proposed: code !== "" };
    counts.set(code, { ...entry, count: entry.count + count });
  }
  return [...counts.values()];
}

export function typeGuesses(columns: readonly TypedColumn[]): Guess[] {
  return columns.flatMap(({ choice: { type, reason }, variable: { name } }) =>
    reason ? [{ setting: `variables.${name}.type`, label: name, value: TYPE_LABELS[type], reason }] : [],
  );
}

/** The first states that differ only in capitals. Short ones are passed over: AA, Aa and aa are genotypes. */
function spellingsOfOneWord(states: readonly string[]): string[] {
  const seen = new Set<string>();
  const repeated = states
    .map((state) => state.toLowerCase())
    .find((word) => word.length > 2 && seen.size === seen.add(word).size);
  return states.filter((state) => state.toLowerCase() === repeated);
}

/** The codes and messages of one column's warnings. A message follows the column's name. */
function columnWarnings(column: TypedColumn, recipe: ImportRecipe): [string, string][] {
  const { content, choice, variable, evidence, dates } = column;
  const found: [string, string][] = [];
  if (choice.warning) {
    const outcome = choice.type === "unused" ? "left out" : `read as ${TYPE_LABELS[choice.type].toLowerCase()}`;
    found.push([choice.warning, `${outcome}. ${choice.reason}`]);
  }
  for (const code of content.proposedCodes) {
    found.push([
      "proposed-missing-code",
      `${code} was taken to mean missing, as it is unlike the other values. If it is data, untick it among the missing codes.`,
    ]);
  }
  const far =
    variable.type === "continuous" && variable.values ? farValue(variable.values, content.extremes) : undefined;
  if (far !== undefined && !recipe.declinedCodes?.includes(String(far))) {
    found.push([
      "far-value",
      `${far} lies far from all the other values, and was kept. If it stands for no value, add it to the missing codes.`,
    ]);
  }
  const offScale =
    variable.type === "continuous" && variable.values && far === undefined ? codesOffScale(variable.values) : [];
  const codes = offScale.map(String).filter((code) => !recipe.declinedCodes?.includes(code));
  if (codes.length > 0) {
    found.push([
      "far-value",
      `the values form a scale, apart from ${listOf(codes)}. If that stands for no answer, add it to the missing codes; it was kept.`,
    ]);
  }
  if (unreadableCount(column) > 0) {
    found.push([
      "unreadable-numbers",
      `${countOf(content.wordCount, "cell")} with text, such as "${firstWord(content)}", counted as missing. Correct the file, or make the column discrete.`,
    ]);
  }
  if (variable.values && column.isMarkDoubtful) {
    const mark = content.mark === "." ? "point" : "comma";
    found.push([
      "ambiguous-decimal-mark",
      `${evidence.ambiguous} could have a decimal mark or a thousands separator, and was read with the ${mark} as the decimal mark. If that is wrong, choose the other.`,
    ]);
  }
  if (variable.values && evidence.proof["."] && evidence.proof[","]) {
    found.push([
      "mixed-decimal-marks",
      `both ${evidence.proof["."]} and ${evidence.proof[","]} occur. Check the numbers, and write them one way in the file.`,
    ]);
  }
  if (variable.values && content.units.length > 1) {
    found.push([
      "mixed-units",
      `the numbers carry ${listOf(content.units)}, and were not converted. Bring them to one unit in the file.`,
    ]);
  }
  if (dates?.ambiguous && (variable.type === "time" || isModelled(variable))) {
    found.push([
      "ambiguous-dates",
      `${dates.ambiguous} could have its day or its month first, and was read with the ${dates.order === "mdy" ? "month" : "day"} first. If that is wrong, set the date order.`,
    ]);
  }
  const initials = content.recoded.find(({ as, text }) => as !== "number" && /^[A-Z]{2}$/.test(text));
  if (
    initials &&
    content.distinctWords > 2 &&
    content.distinctWords < 700 &&
    wordsOf(content).every((word) => /^[A-Z]{2}$/.test(word))
  ) {
    found.push([
      "code-may-be-data",
      `${initials.text} was taken to mean ${initials.as}, but looks like the other values. If it is data, remove it from the ${initials.as} codes.`,
    ]);
  }
  const { order, aggregates } = variableRecipe(recipe, variable.name);
  const spellings = isModelled(variable) && !aggregates?.length ? spellingsOfOneWord(variable.states ?? []) : [];
  if (spellings.length > 0) {
    found.push([
      "states-differ-by-case",
      `${listOf(spellings.map((state) => `"${state}"`))} are separate states. If they mean the same, aggregate them.`,
    ]);
  }
  const hasStates = variable.type === "subject" || (isModelled(variable) && variable.states);
  const twins = hasStates && content.wordCount === 0 ? twoSpellings(content) : undefined;
  if (twins) {
    found.push([
      "number-spelled-twice",
      variable.type === "subject"
        ? `${listOf(twins)} are separate subjects. If they are one, write it one way in the file.`
        : `${listOf(twins)} are one state. If they are different codes, put a letter before each in the file.`,
    ]);
  }
  const unlisted =
    order && isModelled(variable)
      ? variable.states?.filter((state, code) => code !== variable.filteredState && !order.includes(state))
      : [];
  if (unlisted?.length) {
    found.push([
      "new-states",
      `the recipe does not list ${listOf(unlisted)}, now placed last. Check the spelling and the order of the states.`,
    ]);
  }
  return found;
}

/** Columns with the same warning share one. */
export function typingWarnings(fileName: string, columns: readonly TypedColumn[], recipe: ImportRecipe): DataWarning[] {
  const shared = new Map<string, { code: string; variables: string[] }>();
  for (const column of columns) {
    for (const [code, message] of columnWarnings(column, recipe)) {
      const entry = shared.get(message) ?? { code, variables: [] };
      entry.variables.push(column.variable.name);
      shared.set(message, entry);
    }
  }
  const warnings = [...shared].map(([message, { code, variables }]) => ({
    code,
    variables,
    message:
      variables.length > 1
        ? `${fileName}, each of the columns ${listOf(variables)}: ${message}`
        : `${fileName}, column ${variables[0]}: ${message}`,
  }));
  const duplicates = duplicateColumns(columns.map(({ variable }) => variable));
  const duplicateWarnings = duplicates.map((variables) => ({
    code: "duplicate-columns",
    variables,
    message: `${fileName}, columns ${listOf(variables)}: identical in every row, so no method can tell them apart. Keep one, and set its duplicates to Unused.`,
  }));
  return foldRepeats(fileName, [...warnings, ...duplicateWarnings]);
}

/** Keeps the first warnings of each kind, and sums up the rest in one. */
function foldRepeats(fileName: string, warnings: readonly Required<DataWarning>[]): DataWarning[] {
  return [...new Set(warnings.map(({ code }) => code))].flatMap((code) => {
    const kind = warnings.filter((warning) => warning.code === code);
    if (kind.length <= MOST_OF_A_KIND) return kind;
    const variables = kind.slice(MOST_OF_A_KIND).flatMap((warning) => warning.variables);
    const message = `${fileName}: the like holds for ${countOf(variables.length, "more column")}, ${listOf(variables)}.`;
    return [...kind.slice(0, MOST_OF_A_KIND), { code, variables, message }];
  });
}

/** Where the file and the recipe do not have the same columns. */
export function mismatchWarnings(
  fileName: string,
  names: readonly string[],
  recipe: ImportRecipe,
  isReplay: boolean,
): DataWarning[] {
  const present = new Set(names);
  const absent = Object.keys(recipe.variables ?? {}).filter((name) => !present.has(name));
  const added = isReplay ? names.filter((name) => !Object.hasOwn(recipe.variables ?? {}, name)) : [];
  const warnings: DataWarning[] = [];
  if (absent.length > 0) {
    const message = `${fileName} has no column ${listOf(absent)}, so the recipe's settings for ${absent.length > 1 ? "them" : "it"} were not used. If a column was renamed, set it up again.`;
    warnings.push({ code: "columns-absent", variables: absent, message });
  }
  if (added.length > 0) {
    const message = `${fileName} has ${countOf(added.length, "column")} that the recipe does not know: ${listOf(added)}. Check the guessed types.`;
    warnings.push({ code: "columns-added", variables: added, message });
  }
  return warnings;
}
