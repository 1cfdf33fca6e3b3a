import { WhenceError } from "../../errors.ts";
import { countOf, listOf } from "../../wording.ts";
import { type Dataset, isModelled } from "../dataset.ts";
import { type ImportRecipe, RECIPE_VERSION, type VariableRecipe, variableRecipe } from "../recipe.ts";
import { TYPE_LABELS, type VariableType } from "../variable-type.ts";
import {
  DEFAULT_FILTERED_CODES,
  DEFAULT_INTEGER_THRESHOLD,
  DEFAULT_MAX_STATES,
  DEFAULT_MISSING_CODES,
} from "./defaults.ts";
import type { DataWarning, Guess } from "./facts.ts";
import { isReplay } from "./replay.ts";
import { type DecimalMark, type Table, takeCells } from "./table.ts";
import { buildVariable } from "./typing/build-variable.ts";
import { chooseRows, columnSplit, randomSplit, withSeed } from "./typing/choose-rows.ts";
import { columnDates } from "./typing/column-dates.ts";
import { firstWord, readContent } from "./typing/content.ts";
import { guessMark, markEvidence, provenMark } from "./typing/decimal-mark.ts";
import {
  countCodes,
  mismatchWarnings,
  recodedCells,
  type TypedColumn,
  typeGuesses,
  typingWarnings,
} from "./typing/explain-typing.ts";
import {
  forcedUnused,
  guessType,
  type Profile,
  profileOf,
  type TypeChoice,
  type TypingRules,
} from "./typing/guess-type.ts";
import { proposePanel } from "./typing/panel.ts";
import { visitOrder } from "./typing/visit-labels.ts";
import { traitsProblem } from "./validity.ts";

const SINGLE_TYPES: readonly VariableType[] = ["weight", "split", "subject", "time"];

function problemWith(profile: Profile, type: VariableType, rules: TypingRules): string | undefined {
  const { column, values, missingCount, filteredCount, numberCount, wordCount } = profile.content;
  // Labels stand for numbers, which can be used as such.
  const [numbers, words] = column.labelled && values ? [wordCount, 0] : [numberCount, wordCount];
  const traits = { distinct: profile.distinct, missing: missingCount, filtered: filteredCount, numbers, words, values };
  return traitsProblem({ ...traits, firstWord: firstWord(profile.content) }, type, rules.maxStates);
}

function checkGivenType(
  fileName: string,
  profile: Profile,
  type: VariableType,
  rules: TypingRules,
  replays: boolean,
): TypeChoice {
  const forced = isModelled({ type }) ? forcedUnused(profile) : undefined;
  if (forced) return forced;
  const problem = problemWith(profile, type, rules);
  if (!problem) return { type };
  // A label that was complete in the old file is no reason to refuse the new one.
  if (replays && type === "identifier") return { type: "unused", reason: problem, warning: "incomplete-identifier" };
  throw new WhenceError(
    "type-impossible",
    `${fileName}, column ${profile.content.column.name}: cannot have the type ${TYPE_LABELS[type]}. ${problem}`,
  );
}

/** By column, the type that the recipe or else the source sets. */
function givenTypes(
  fileName: string,
  profiles: readonly Profile[],
  recipe: ImportRecipe,
): (VariableType | undefined)[] {
  const columns = profiles.map(({ content }) => content.column);
  const absent = recipe.only?.filter((wanted) => !columns.some(({ name }) => name === wanted));
  if (absent?.length) {
    throw new WhenceError(
      "unknown-variable",
      `${fileName} has no column ${listOf(absent)}, which the recipe or config lists. Check that this is the right table.`,
    );
  }
  const asked = columns.map(({ name }) => variableRecipe(recipe, name).type);
  return columns.map(({ name, role }, index) => {
    const isLeftOut = recipe.only !== undefined && !recipe.only.includes(name);
    return asked[index] ?? (role && !asked.includes(role) ? role : isLeftOut ? "unused" : undefined);
  });
}

/** The type that the file declares, unless the settings overrule it. A column that cannot have it is not used. */
function declaredChoice(
  profile: Profile,
  given: readonly (VariableType | undefined)[],
  rules: TypingRules,
): TypeChoice | undefined {
  const { column, missingCount, rows } = profile.content;
  const type = column.declaredType;
  if (!type) return undefined;
  if (isModelled({ type }) && (rules.all || missingCount * 100 > (rules.maxMissingPercent ?? 100) * rows))
    return undefined;
  if (SINGLE_TYPES.includes(type) && given.includes(type)) return { type: "unused" };
  const problem = problemWith(profile, type, rules);
  if (!problem) return (isModelled({ type }) ? forcedUnused(profile) : undefined) ?? { type };
  return {
    type: "unused",
    reason: `The file declares it ${TYPE_LABELS[type]}. ${problem}`,
    warning: "type-impossible",
  };
}

/** The column in which a saved table keeps its learning/test split. */
function isSavedSplit({ content, distinct }: Profile): boolean {
  const { name, texts } = content.column;
  const isNamed = /^Set(_\d+)?$/.test(name) && content.wordCount === content.rows;
  return isNamed && distinct === 2 && ["learning", "test"].every((word) => texts?.includes(word));
}

function chooseTypes(
  { name: fileName, checksum }: Table,
  profiles: readonly Profile[],
  recipe: ImportRecipe,
  rules: TypingRules,
): TypeChoice[] {
  const names = profiles.map(({ content }) => content.column.name);
  const given = givenTypes(fileName, profiles, recipe);
  for (const type of SINGLE_TYPES) {
    const holders = names.filter((_, index) => given[index] === type);
    if (holders.length > 1) {
      throw new WhenceError(
        "type-repeated",
        `${fileName}: ${listOf(holders)} all have the type ${TYPE_LABELS[type]}, which only one column can have. Keep one of them.`,
      );
    }
  }
  const declared = profiles.map((profile) => declaredChoice(profile, given, rules));
  const panel = rules.all || declared.some(Boolean) ? undefined : proposePanel(profiles, given);
  const savedSplit = given.includes("split") ? -1 : profiles.findLastIndex(isSavedSplit);
  return profiles.map((profile, index): TypeChoice => {
    const type = given[index];
    if (!type && index === savedSplit) return { type: "split", reason: "It marks each row as learning or test." };
    return type
      ? checkGivenType(fileName, profile, type, rules, isReplay(recipe, checksum))
      : (declared[index] ?? panel?.get(index) ?? guessType(profile, index === 0, rules));
  });
}

function resolvedVariable(
  { variable, content, dates }: TypedColumn,
  given: VariableRecipe,
  mark: DecimalMark,
): VariableRecipe {
  const resolved: VariableRecipe = { ...given, type: variable.type };
  if (isModelled(variable) && variable.states) resolved.order = variable.states.slice(0, variable.filteredState);
  if (content.values || content.ownCodes.length > 0) resolved.missingCodes = content.ownCodes;
  if (content.mark !== mark || given.decimalMark) resolved.decimalMark = content.mark;
  if (dates?.order) resolved.dateOrder = dates.order;
  return resolved;
}

/** Puts the labels of a time column in the order of the rows, unless the recipe or the source gives one. */
function orderVisits(columns: TypedColumn[], recipe: ImportRecipe): void {
  const time = columns.find(({ variable }) => variable.timeScale === "ranks");
  if (!time || time.variable.filteredState !== undefined) return;
  const { name, labelled, ordered } = time.content.column;
  if (labelled || ordered || variableRecipe(recipe, name).order) return;
  const order = visitOrder(time.variable, columns.find(({ variable }) => variable.type === "subject")?.variable.codes);
  if (order) time.variable = buildVariable(time.content, "time", order, time.dates);
}

function sampleWarnings(table: Table, rows: number, recipe: ImportRecipe): DataWarning[] {
  if (rows === table.rows || !isReplay(recipe, table.checksum) || recipe.sample?.by === "percent") return [];
  const message = `${table.name} has ${countOf(table.rows, "row")}, of which the recipe's sample takes ${rows.toLocaleString("en-US")}. To use them all, remove the sample.`;
  return [{ code: "rows-left-out", message }];
}

/**
 * The second stage of an import: samples the rows, applies the missing and filtered codes, gives each column a type
 * and splits off the test rows. The table is not changed, and the data set shares its arrays where it can.
 */
export function typeColumns(table: Table, recipe: ImportRecipe = {}): Dataset {
  const { name: fileName } = table;
  const replays = isReplay(recipe, table.checksum);
  const sampled = recipe.sample && chooseRows(fileName, table.rows, recipe.sample, "sample");
  const rows = sampled?.length ?? table.rows;
  const { missingCodes = [...DEFAULT_MISSING_CODES], filteredCodes = [...DEFAULT_FILTERED_CODES], typing } = recipe;
  const lists = {
    missing: new Set(missingCodes),
    filtered: new Set(filteredCodes),
    declined: new Set(recipe.declinedCodes),
  };
  const rules: TypingRules = {
    ...typing,
    integerThreshold: typing?.integerThreshold ?? DEFAULT_INTEGER_THRESHOLD,
    maxStates: typing?.maxStates ?? DEFAULT_MAX_STATES,
  };

  const evidence = table.columns.map(markEvidence);
  const markGuess = guessMark(evidence, table.recipe.text?.separators);
  // On a replay, what the new file proves outweighs what the old one did.
  const isOverruled = replays && markGuess.isSettled && evidence.some(provenMark);
  const givenMark = isOverruled ? undefined : recipe.decimalMark;
  const mark = givenMark ?? table.recipe.decimalMark ?? markGuess.mark;
  const profiles = table.columns.map((column, index) => {
    const own = variableRecipe(recipe, column.name);
    const proven = provenMark(evidence[index]) ?? column.tableMark;
    const ownMark = (replays ? proven : undefined) ?? own.decimalMark ?? givenMark ?? proven ?? mark;
    const ownLists = { codes: own.missingCodes ?? [], mayPropose: replays || !own.missingCodes };
    const content = readContent(sampled ? takeCells(column, sampled) : column, rows, ownMark, lists, ownLists);
    return profileOf(content, columnDates(content, own.dateOrder), rules);
  });

  const columns = chooseTypes(table, profiles, recipe, rules).map((choice, index): TypedColumn => {
    const { content, dates } = profiles[index];
    const own = variableRecipe(recipe, content.column.name);
    const isMarkOpen =
      !content.column.tableMark &&
      !(own.decimalMark ?? givenMark ?? table.recipe.decimalMark ?? provenMark(evidence[index]));
    return {
      content,
      dates,
      choice,
      variable: buildVariable(content, choice.type, own.order ?? [], dates),
      evidence: evidence[index],
      isMarkDoubtful: isMarkOpen && !markGuess.isSettled && evidence[index].ambiguous !== undefined,
    };
  });
  orderVisits(columns, recipe);
  const variables = columns.map(({ variable }) => variable);
  const resolved = new Map(
    columns.map((column) => [
      column.variable.name,
      resolvedVariable(column, variableRecipe(recipe, column.variable.name), mark),
    ]),
  );

  const splitColumn = variables.find(({ type }) => type === "split");
  const byColumn = splitColumn && columnSplit(fileName, splitColumn, variableRecipe(recipe, splitColumn.name).testCode);
  if (splitColumn && byColumn)
    resolved.set(splitColumn.name, { ...resolved.get(splitColumn.name), testCode: byColumn.testCode });

  const recoded = recodedCells(columns);
  const markGuesses: Guess[] =
    givenMark || !table.recipe.text
      ? []
      : [
          {
            setting: "decimalMark",
            label: "Decimal mark",
            value: mark === "." ? "point" : "comma",
            reason: markGuess.reason,
          },
        ];
  return {
    name: fileName,
    rows,
    variables,
    checksum: table.checksum,
    format: table.contents?.format,
    sourceBytes: table.sourceBytes,
    isTest: byColumn?.isTest ?? (recipe.split && randomSplit(fileName, rows, recipe.split)),
    recipe: {
      ...recipe,
      version: RECIPE_VERSION,
      checksum: table.checksum,
      ...table.recipe,
      decimalMark: mark,
      missingCodes,
      filteredCodes,
      ...(recipe.sample && { sample: withSeed(recipe.sample) }),
      ...(recipe.split && { split: withSeed(recipe.split) }),
      typing: rules,
      variables: Object.fromEntries(resolved),
    },
    warnings: [
      ...table.warnings,
      ...mismatchWarnings(fileName, [...resolved.keys()], recipe, replays),
      ...sampleWarnings(table, rows, recipe),
      ...typingWarnings(fileName, columns, recipe),
    ],
    facts: {
      ...table.facts,
      sourceRows: table.rows,
      unsampledRows: table.rows - rows,
      guesses: [...table.guesses, ...markGuesses, ...typeGuesses(columns)],
      codes: countCodes(recoded, lists),
      recoded,
    },
  };
}
