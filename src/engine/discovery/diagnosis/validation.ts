import type { Dataset } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import { listOf } from "../../wording.ts";
import { countCategories, isConstant, isOutOfRange, sameNamed } from "./columns.ts";

/** The three checks of the CCD causal REST API. A job that carries this is stopped by a failed one that it does not skip. */
export interface Validation {
  skipUniqueVarName?: boolean;
  skipNonzeroVariance?: boolean;
  skipCategoryLimit?: boolean;
}

/** Something to know before a run. */
export interface DataFinding {
  kind: "duplicate-name" | "zero-variance" | "many-categories" | "out-of-range" | "collinear" | "slow" | "factor-model";
  /** The cause and the remedy. */
  message: string;
  /** Leaving these variables out is the fix. */
  leaveOut: string[];
  /** Setting these parameters is the fix. */
  parameters?: Record<string, unknown>;
  /** Set when the finding fails one of the API's checks. */
  skipFlag?: keyof Validation;
  /** Set when the job cannot run until this is fixed. */
  isFatal?: boolean;
}

const MOST_CATEGORIES = 10;

function countsCategories({ score, test }: Record<string, unknown>): boolean {
  return [score, test].some((name) => ["bdeu", "bic", "mdl", "chi-square", "g-square"].includes(name as string));
}

/** What the API's checks find in the learning rows of the modelled variables. */
export function validationFindings(data: Dataset, parameters: Record<string, unknown>): DataFinding[] {
  const findings: DataFinding[] = sameNamed(data).map(({ name, variables }) => ({
    kind: "duplicate-name",
    message: `${variables.length} columns are named ${name} in the file, and are now ${listOf(variables)}. Leave the later ones out if they are copies.`,
    leaveOut: variables.slice(1),
    skipFlag: "skipUniqueVarName",
  }));
  const constants = data.variables.filter((_, index) => isConstant(data, index));
  if (constants.length > 0) {
    const names = constants.map(({ name }) => name);
    findings.push({
      kind: "zero-variance",
      message: `${listOf(names, 20)} ${names.length === 1 ? "never varies, so it" : "never vary, so they"} can have no edges. Leave ${names.length === 1 ? "it" : "them"} out.`,
      leaveOut: names,
      ...(constants.some(({ type }) => type === "continuous") && { skipFlag: "skipNonzeroVariance" }),
    });
  }
  const extreme = data.variables.filter(isOutOfRange).map(({ name }) => name);
  if (extreme.length > 0) {
    findings.push({
      kind: "out-of-range",
      message: `The values of ${listOf(extreme, 20)} are too large or too small to compute with: the largest must lie between 1e-60 and 1e60. Change the unit, take logarithms, or mark a code as missing.`,
      leaveOut: extreme,
      isFatal: true,
    });
  }
  const crowded = data.variables
    .filter(({ type, states = [] }) => type !== "continuous" && states.length > MOST_CATEGORIES)
    .map((variable) => ({ name: variable.name, count: countCategories(variable) }))
    .filter(({ count }) => count > MOST_CATEGORIES);
  if (crowded.length > 0) {
    const named = listOf(
      crowded.map(({ name, count }) => `${name} (${count})`),
      20,
    );
    findings.push({
      kind: "many-categories",
      message: `${named} ${crowded.length === 1 ? "has" : "have"} more than ${MOST_CATEGORIES} categories, and edges to such a variable take many rows to find. Merge categories, make it continuous, or leave it out.`,
      leaveOut: crowded.map(({ name }) => name),
      ...(countsCategories(parameters) && { skipFlag: "skipCategoryLimit" }),
    });
  }
  return findings;
}

/** Whether the finding stops a job. One without `validation` is never stopped. */
export function isBlocking({ skipFlag, isFatal = false }: DataFinding, validation: Validation | undefined): boolean {
  return isFatal || (validation !== undefined && skipFlag !== undefined && !validation[skipFlag]);
}

/** Refuses data that fails a check the job asks for, and gives the other findings as warnings. */
export function validate(
  data: Dataset,
  parameters: Record<string, unknown>,
  validation: Validation | undefined,
): string[] {
  const findings = validationFindings(data, parameters);
  const failed = findings.filter((finding) => isBlocking(finding, validation));
  if (failed.length === 0) return findings.map(({ message }) => message);
  const flags = listOf([...new Set(failed.map(({ skipFlag }) => skipFlag!))]);
  const remedy = failed.some(({ isFatal }) => isFatal) ? "" : ` To run anyway, set ${flags}.`;
  const reasons = failed.map(({ message }) => message).join(" ");
  throw new WhenceError("validation-failed", `${data.name} fails validation. ${reasons}${remedy}`);
}
