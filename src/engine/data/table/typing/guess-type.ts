import { countOf } from "../../../wording.ts";
import type { VariableType } from "../../dataset.ts";
import type { TypingRecipe } from "../../recipe.ts";
import { isDate } from "../dates.ts";
import { hasSpelledNumbers } from "./build-variable.ts";
import type { ColumnDates } from "./column-dates.ts";
import { type Content, distinctValues, firstWord, wordsOf } from "./content.ts";
import { isNearlyNumber } from "./loose-numerals.ts";

export type TypingRules = TypingRecipe & { integerThreshold: number; maxStates: number };

export interface TypeChoice {
  type: VariableType;
  /** Why, when the plain rules of numbers and words did not decide. */
  reason?: string;
  /** The code of the warning that `reason` then makes. */
  warning?: string;
}

export interface Profile {
  content: Content;
  dates?: ColumnDates;
  /** Distinct numbers and words. Numbers are counted only up to just past the most states allowed. */
  distinct: number;
  distinctNumbers: number;
}

/** Numbers this varied are measurements, even with a stray word among them. */
const MANY_VALUES = 20;
const STRAY_SHARE = 0.05;
/** Names that mark a key, provided that no value repeats. */
const COUNTER_NAME =
  /^(?:#|unnamed: 0|\.\.\.1|(?:row|obs|case|record|index|idx|serial|seqn?|key)[\s_.]?(?:names?|num|number|id)?)$|^(?:r|p|s|pt|u|user|subj|subject|patient|person|customer|sample)id$|(?:^|[\s_.])(?:no|nr)\.$|_key$/i;

export function profileOf(content: Content, dates: ColumnDates | undefined, rules: TypingRules): Profile {
  const most = Math.max(rules.maxStates, rules.integerThreshold, MANY_VALUES);
  const distinctNumbers = content.values && content.numberCount > 0 ? distinctValues(content.values, most).length : 0;
  return { content, dates, distinctNumbers, distinct: distinctNumbers + content.distinctWords };
}

export function isWhole({ values }: Content): boolean {
  if (!values) return false;
  for (let row = 0; row < values.length; row++) if (Math.abs(values[row] - Math.trunc(values[row])) > 0) return false;
  return true;
}

export function isUnique({ rows, values, numberCount, distinctWords }: Content): boolean {
  if (numberCount + distinctWords < rows) return false;
  if (!values || numberCount === 0) return true;
  if (values.every((value, row) => row === 0 || value > values[row - 1])) return true;
  if (distinctValues(values.subarray(0, 2000), 2000).length < values.subarray(0, 2000).filter(Number.isFinite).length)
    return false;
  return values.toSorted().every((value, row, sorted) => value !== sorted[row - 1]);
}

export function isNamedAsKey(name: string): boolean {
  return /(?:^|[^a-z])(?:id|uuid|guid|identifier)$|^id[^a-z]/i.test(name) || /[a-z]I[Dd]$/.test(name);
}

/** Counting from 0 or 1, or rising as an index does once rows were removed. */
function numbersRows({ values, rows }: Content): boolean {
  if (!values) return false;
  if (rows > MANY_VALUES && values[0] < 1000) return values.every((value, row) => row === 0 || value > values[row - 1]);
  return (values[0] === 0 || values[0] === 1) && values.every((value, row) => value === values[0] + row);
}

/** Dates that lost their format in a spreadsheet, which counts days from 1900: here, 1954 to 2064. */
function holdsDaySerials({ column, values }: Content): boolean {
  const isNamed = /(?:^|[^a-z])(?:date|datum|fecha)$|^date[^a-z]/i.test(column.name) && !/to.date/i.test(column.name);
  return isNamed && values !== undefined && !values.some((value) => value < 20_000 || value > 60_000);
}

function label({ content }: Profile, reason: string): TypeChoice {
  return { type: content.missingCount + content.filteredCount === 0 ? "identifier" : "unused", reason };
}

function guessNumeric(profile: Profile, isFirst: boolean, rules: TypingRules): TypeChoice {
  const { content, distinct } = profile;
  const { name, nameless } = content.column;
  if (distinct > rules.integerThreshold && holdsDaySerials(content)) {
    const reason =
      "It is named like a date and holds a spreadsheet's day numbers. Make it the time column if it orders the rows.";
    return { type: "unused", reason };
  }
  if (!isWhole(content)) return { type: "continuous" };
  if (isFirst && nameless && numbersRows(content))
    return { type: "identifier", reason: "It has no name and numbers the rows." };
  const isKey = isNamedAsKey(name);
  if ((isKey || COUNTER_NAME.test(name)) && isUnique(content)) {
    return { type: "identifier", reason: "It is named like a key, and no value repeats." };
  }
  if (distinct <= Math.min(rules.integerThreshold, rules.maxStates)) return { type: "discrete" };
  const isCode = hasSpelledNumbers(content) && content.column.texts?.some((text) => /^0\d{4}|^\d{16}/.test(text));
  if (!isKey && !isCode) return { type: "continuous" };
  const reason = isKey ? "It is named like a key, so its numbers are labels." : "Its numbers are written like codes.";
  const isCategory = distinct <= Math.min(isKey ? MANY_VALUES : Infinity, rules.maxStates, content.rows / 2);
  return isCategory ? { type: "discrete", reason } : label(profile, reason);
}

/** The warning for a column that was probably meant to be numbers. */
function mixtureOf({ content, distinct }: Profile, mostlyNumbers: boolean): Omit<TypeChoice, "type"> {
  const word = firstWord(content);
  const warning = "words-among-numbers";
  if (distinct > MANY_VALUES && isNearlyNumber(word) && wordsOf(content, 100).every(isNearlyNumber)) {
    const reason = `It holds numbers with something attached, such as "${word}". To use them as numbers, write them plainly in the file.`;
    return { warning, reason };
  }
  const reason = `It holds mostly numbers, but also "${word}". If that means missing, add it to the missing codes.`;
  return mostlyNumbers ? { warning, reason } : {};
}

function guessWorded(profile: Profile, isFirst: boolean, rules: TypingRules): TypeChoice {
  const { content, distinct, distinctNumbers } = profile;
  const { wordCount, numberCount, column } = content;
  const wordShare = wordCount / (wordCount + numberCount);
  if (wordShare <= STRAY_SHARE && distinctNumbers > MANY_VALUES) return { type: "continuous" };
  const mostlyNumbers = wordShare < 0.5 && distinctNumbers > Math.min(rules.integerThreshold, numberCount / 2 + 1);
  const mixed = mixtureOf(profile, mostlyNumbers);
  if (!column.labelled && isUnique(content)) return { type: "identifier", reason: "No value repeats.", ...mixed };
  if (
    distinct > MANY_VALUES &&
    !column.labelled &&
    wordsOf(content, 100).filter(isDate).length > 0.8 * Math.min(distinct, 100)
  ) {
    return { type: "unused", reason: "It holds mostly dates." };
  }
  const isVaried = !column.labelled && !mostlyNumbers && distinct > MANY_VALUES;
  const hardlyRepeats = isVaried && distinct > 0.9 * (wordCount + numberCount);
  if (distinct > rules.maxStates) {
    if (isFirst && hardlyRepeats) return label(profile, "Hardly any value repeats.");
    if (isVaried && isNamedAsKey(column.name)) return label(profile, "It is named like a key.");
    const reason = `It has more than ${countOf(rules.maxStates, "distinct value")}. To use it, raise the maximum number of states.`;
    return { type: "unused", reason, warning: "too-many-states", ...mixed };
  }
  if (hardlyRepeats) return label(profile, "Hardly any value repeats.");
  return { type: column.ordered ? "ordinal" : "discrete", ...mixed };
}

/** Why a column cannot be a node whatever is asked. */
export function forcedUnused({ content, distinct }: Profile): TypeChoice | undefined {
  if (distinct + (content.filteredCount > 0 ? 1 : 0) > 1) return undefined;
  if (distinct === 0) {
    return {
      type: "unused",
      warning: "empty-column",
      reason: "It holds no values. If it should, check the missing codes and the separator.",
    };
  }
  return {
    type: "unused",
    warning: "constant-column",
    reason: "It is constant, so it cannot be related to anything. Remove it, or add rows in which it varies.",
  };
}

export function guessType(profile: Profile, isFirst: boolean, rules: TypingRules): TypeChoice {
  const { content, distinct, dates } = profile;
  if (content.column.rowNames) return label(profile, "It holds the row names.");
  if (content.missingCount * 100 > (rules.maxMissingPercent ?? 100) * content.rows) {
    return { type: "unused", reason: `More than ${rules.maxMissingPercent}% of its cells are missing.` };
  }
  const forced = forcedUnused(profile);
  if (forced) return forced;
  if (rules.all === "discrete" && distinct <= rules.maxStates)
    return { type: content.column.ordered ? "ordinal" : "discrete" };
  if (rules.all === "continuous" && content.wordCount === 0) return { type: "continuous" };
  if (dates) {
    if (isUnique(content)) return { type: "identifier", reason: "It holds dates, and none repeats." };
    if (distinct <= rules.integerThreshold) return { type: "discrete" };
    return { type: "unused", reason: "It holds dates. Make it the time column if it orders the rows." };
  }
  return content.wordCount === 0 ? guessNumeric(profile, isFirst, rules) : guessWorded(profile, isFirst, rules);
}
