import { isModelled, type Dataset, type Variable } from "../data/dataset.ts";
import { distinctValues } from "../data/table/typing/content.ts";
import { isNamedAsKey } from "../data/table/typing/guess-type.ts";
import { hasNaturalOrder } from "../data/table/typing/state-order.ts";
import { WhenceError } from "../errors.ts";
import { countOf, listOf } from "../wording.ts";
import { checkFactorModel, completedModel, isOwnFactor, variablesOf, type FactorModel } from "./factor-model.ts";
import { nonAnswersOf } from "./non-answers.ts";

export interface FactorProblem {
  /** The code of the error that it makes. Without one, it is only a warning. */
  code?: string;
  message: string;
  /** Leaving these variables out is a fix. */
  leaveOut: string[];
}

export interface FactorReport {
  /** Over exactly the variables that take part. */
  model: FactorModel;
  /** The column that names the rows. */
  identifier?: string;
  problems: FactorProblem[];
}

const MOST_FACTORS = 300;
/** Whole numbers this seldom repeated are labels. */
const LABEL_SHARE = 0.98;
/** The same, when the model lists every other column, as Galaina's do. */
const LONE_LABEL_SHARE = 0.5;
const MOST_CODES = 10;

function isLabel({ type }: Variable): boolean {
  return type === "identifier" || type === "subject";
}

function labelsOf({ values, codes, states }: Variable): (string | number)[] {
  if (codes && states) return Array.from(codes).flatMap((code) => (code < 0 ? [] : states[code]));
  return Array.from(values ?? []).filter((value) => !Number.isNaN(value));
}

/** The join's key, or the first column when the model does not list it and it looks like labels. */
function findIdentifier(
  data: Dataset,
  listed: ReadonlySet<string>,
): { variable: Variable; isSure: boolean } | undefined {
  const key = data.recipe?.join?.[0].key;
  const variable = data.variables.find(({ name }) => name === key) ?? data.variables[0];
  if (!variable || listed.has(variable.name) || !(isModelled(variable) || isLabel(variable))) return undefined;
  if (isLabel(variable) || variable.name === key || isNamedAsKey(variable.name)) return { variable, isSure: true };
  if (listed.size === 0 || (variable.values && !variable.values.every(Number.isInteger))) return undefined;
  const isLone = data.variables.every((other) => other === variable || listed.has(other.name));
  const share = isLone ? LONE_LABEL_SHARE : LABEL_SHARE;
  return new Set(labelsOf(variable)).size >= share * data.rows ? { variable, isSure: false } : undefined;
}

function repeatsOf(variable: Variable): string {
  const seen = new Set<string | number>();
  const repeated = new Set(labelsOf(variable).filter((label) => seen.size === seen.add(label).size));
  return listOf(
    [...repeated].map((label) => `"${label}"`),
    5,
  );
}

/** The import leaves out an identifier that has blanks, which must not hide its repeats. */
function unusedIdentifierProblems([first]: readonly Variable[]): FactorProblem[] {
  const repeats = first?.type === "unused" && isNamedAsKey(first.name) && repeatsOf(first);
  if (!repeats) return [];
  const message = `${first.name} repeats ${repeats}, and each row counts as a different case. If they are the same, remove the repeated rows.`;
  return [{ message, leaveOut: [] }];
}

function identifierProblems(variable: Variable, isSure: boolean): FactorProblem[] {
  const { name } = variable;
  const repeats = repeatsOf(variable);
  if (isSure) {
    const message = `The identifier ${name} repeats ${repeats}, and each row must be a different case. Remove the repeated rows, or leave the column out if they are different cases.`;
    return repeats ? [{ code: "duplicate-identifier", message, leaveOut: [name] }] : [];
  }
  const message = `The first column, ${name}, was taken for the rows' identifier${repeats && `, though it repeats ${repeats}`}. If it is a measurement, list it in the factor model.`;
  return [{ message, leaveOut: [name] }];
}

function categoriesOf({ states = [], filteredState }: Variable): string[] {
  return states.filter((_, state) => state !== filteredState);
}

/** Whether the numbers could as well be codes of three or more categories. */
function mayBeCodes(variable: Variable): boolean {
  const { type, values } = variable;
  if (!values || type === "ordinal") return false;
  if (type === "discrete") return categoriesOf(variable).length > 2;
  const distinct = distinctValues(values, MOST_CODES);
  return distinct.length > 2 && distinct.length <= MOST_CODES && distinct.every(Number.isInteger);
}

/** The method reads only the order of a variable's values, so categories without one would give wrong numbers. */
function orderProblems(variables: readonly Variable[], model: FactorModel): FactorProblem[] {
  const graded = variables.filter((variable) => variable.type === "discrete" && categoriesOf(variable).length > 2);
  const unordered = graded.filter((variable) => !variable.values && !hasNaturalOrder(categoriesOf(variable)));
  // Numbered answers within a scale are plainly ordered. A variable on its own may be a code for a place or a group.
  const alone = new Set(model.factors.filter(isOwnFactor).map(({ name }) => name));
  const coded = variables
    .filter((variable) => alone.has(variable.name) && mayBeCodes(variable))
    .map(({ name }) => name);
  const problems: FactorProblem[] = [];
  if (unordered.length > 0) {
    // Words come first: beside numbers, they are what has no place.
    const shown = (variable: Variable): string[] =>
      categoriesOf(variable).sort((a, b) => Number(/^\d/.test(a)) - Number(/^\d/.test(b)));
    const named = listOf(unordered.map((variable) => `${variable.name} (${listOf(shown(variable), 3)})`));
    problems.push({
      code: "unordered-category",
      message: `The categories of ${named} have no order, and this method reads only the order of values. Make such a column ordinal in the import and set its order, or leave it out. If a category means no answer, add it to the missing codes.`,
      leaveOut: unordered.map(({ name }) => name),
    });
  }
  if (coded.length > 0) {
    problems.push({
      message: `The codes of ${listOf(coded)} are read as ordered, from low to high. If they only label unordered categories, leave the column out; making it ordinal in the import confirms the order.`,
      leaveOut: coded,
    });
  }
  return problems;
}

/** "Don't know" coded as 9 would rank above every answer, and make the scales of those who skip look related. */
function nonAnswerProblems(variables: readonly Variable[], declined: readonly string[] = []): FactorProblem[] {
  const found = variables
    .map((variable) => ({
      name: variable.name,
      codes: nonAnswersOf(variable).filter((code) => !declined.includes(code)),
    }))
    .filter(({ codes }) => codes.length > 0);
  if (found.length === 0) return [];
  const codes = listOf([...new Set(found.flatMap((entry) => entry.codes))].map((code) => `"${code}"`));
  const names = listOf(
    found.map(({ name }) => name),
    5,
  );
  const message = `${codes} may stand for no answer in ${names}. Ranked with the real answers, such a code distorts the correlations: add it to the missing codes in the import.`;
  return [{ message, leaveOut: [] }];
}

function loose(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s._-]/g, "");
}

/** A slip in one line of a factor file would otherwise split a factor unnoticed. */
function spellingProblems({ factors }: FactorModel): FactorProblem[] {
  const names = factors.filter((factor) => !isOwnFactor(factor)).map(({ name }) => name);
  const keys = names.map(loose);
  const alike = names.filter((_, at) => keys.indexOf(keys[at]) !== keys.lastIndexOf(keys[at]));
  const message = `The factors ${listOf(alike.map((name) => `"${name}"`))} are kept apart, though their names hardly differ. If they are one, move their variables together.`;
  return alike.length > 0 ? [{ message, leaveOut: [] }] : [];
}

function nameProblems(data: Dataset, listed: ReadonlySet<string>): FactorProblem[] {
  const columns = new Map(data.variables.map((variable) => [variable.name, variable]));
  const similar = new Map(data.variables.map(({ name }) => [loose(name), name]));
  const absent = [...listed]
    .filter((name) => !columns.has(name))
    .map((name) => (similar.has(loose(name)) ? `${name} (the data has ${similar.get(loose(name))})` : name));
  const unused = [...listed].filter((name) => columns.has(name) && !isModelled(columns.get(name)!));
  const problems: FactorProblem[] = [];
  if (absent.length > 0) {
    problems.push({
      code: "unknown-variable",
      message: `The factor model names ${listOf(absent, 20)}, which ${data.name} does not have. Correct the name, remove it from the factor model, or join the table that holds it.`,
      leaveOut: [],
    });
  }
  if (unused.length > 0) {
    const message = `The factors are measured without ${listOf(unused)}, which the factor model lists but the data set leaves out.`;
    problems.push({ message, leaveOut: [] });
  }
  return problems;
}

/** Lays a factor model over a data set, and lists what is wrong rather than throwing. */
export function examineFactors(data: Dataset, given: FactorModel = { factors: [] }): FactorReport {
  const listed = new Set(variablesOf(given));
  const identifier = findIdentifier(data, listed);
  const variables = data.variables.filter((variable) => isModelled(variable) && variable !== identifier?.variable);
  const names = variables.map(({ name }) => name);
  const model = completedModel(given, names);
  const problems = [
    ...nameProblems(data, listed),
    ...(identifier
      ? identifierProblems(identifier.variable, identifier.isSure)
      : unusedIdentifierProblems(data.variables)),
    ...nonAnswerProblems(variables, data.recipe?.declinedCodes),
    ...orderProblems(variables, model),
    ...spellingProblems(model),
  ];
  const present = new Set(names);
  const taken = model.factors.filter((factor) => present.has(factor.name) && !isOwnFactor(factor));
  if (taken.length > 0) {
    const leaveOut = taken.map(({ name }) => name);
    const message = `${listOf(leaveOut)} names both a factor and a column of ${data.name}. Rename the factor, or leave the column out.`;
    problems.push({ code: "factor-name-taken", message, leaveOut });
  }
  const count = model.factors.length;
  if (count > MOST_FACTORS) {
    const message = `There are ${countOf(count, "factor")}, past the limit of ${MOST_FACTORS}. Group more variables into factors, or leave some out.`;
    problems.push({ code: "limit-exceeded", message, leaveOut: [] });
  } else if (count < 2 && !problems.some(({ code }) => code)) {
    const message = `There is ${count === 0 ? "no" : "only one"} factor, and a graph needs at least two. Split it, or add variables.`;
    problems.push({ code: "too-few-variables", message, leaveOut: [] });
  }
  return { model, identifier: identifier?.variable.name, problems };
}

/** As `examineFactors`, but refuses what cannot be run. The problems that remain are warnings. */
export function resolveFactors(data: Dataset, given: FactorModel | undefined): FactorReport {
  if (given) checkFactorModel(given, "The factor model");
  const report = examineFactors(data, given);
  const faults = report.problems.filter(({ code }) => code);
  if (faults.length > 0) throw new WhenceError(faults[0].code!, faults.map(({ message }) => message).join(" "));
  return report;
}
