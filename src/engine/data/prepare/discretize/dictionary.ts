import { WhenceError } from "../../../errors.ts";
import { guardFormula, unguardFormula } from "../../../formats/csv.ts";
import { escapeName, unescapeName } from "../../../formats/dictionary/escapes.ts";
import { decodeText } from "../../../formats/text.ts";
import type { InputFile } from "../../../run.ts";
import type { Dataset, VariableType } from "../../dataset.ts";
import { DISCRETIZATION_METHODS, discretizationSchema, MOST_INTERVALS } from "../recipe.ts";
import type { Discretization } from "../recipe.ts";
import { withStates } from "../with-states.ts";
import { MANUAL_KEYWORD, METHODS } from "./methods.ts";

export interface DiscretizationDictionary {
  /** By variable. The last line for a name wins. */
  discretizations: Map<string, Discretization>;
  /** The lines that were passed over, counted from 1. */
  problems: { line: number; message: string }[];
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const NAME_AND_VALUE = /^((?:\\.|[^\\=\s])+)\s*[=\s]\s*(.*)$/su;
const WORD = /(?:\\.|\S)+/gsu;
const RULES: Record<string, string> = {
  thresholds: `Give at most ${MOST_INTERVALS - 1} thresholds, each larger than the one before.`,
  intervals: `The number of intervals must be a whole number from 2 to ${MOST_INTERVALS}.`,
  minWeight: "minWeight must be a share from 0 to 0.5.",
  seed: "seed must be a whole number of 0 or more.",
};

function numberOf(word: string): number {
  return NUMBER.test(word) ? Number(word) : NaN;
}

function methodOf(keyword: string): string | undefined {
  return DISCRETIZATION_METHODS.find((method) => METHODS[method].keyword === keyword.toUpperCase());
}

/** The settings that follow a name, or what is wrong with them. */
function parseSettings(text: string): Discretization | string {
  const [keyword = "", ...words] = text.match(WORD) ?? [];
  const settings: Record<string, unknown> = { method: methodOf(keyword) };
  if (keyword.toUpperCase() === MANUAL_KEYWORD) {
    const bad = words.find((word) => !Number.isFinite(numberOf(word)));
    if (bad) return `"${bad}" is not a number. Write decimals with a point, and put spaces between thresholds.`;
    Object.assign(settings, { method: "manual", thresholds: words.map(Number) });
  } else if (!settings.method) {
    return `"${keyword}" is not a method. Use ${MANUAL_KEYWORD}, or a method such as R2_GENOPT or EQUAL_FREQUENCY.`;
  } else {
    for (const [index, word] of words.entries()) {
      const [key, value] = word.split(/=(.*)/su);
      const option = key.toLowerCase() + (value ? "=" : "");
      if (index === 0 && NUMBER.test(word)) settings.intervals = Number(word);
      else if (option === "log" && value === undefined) settings.log = true;
      else if (option === "zeros" && value === undefined) settings.isolateZeros = true;
      else if (option === "minweight=") settings.minWeight = numberOf(value);
      else if (option === "seed=") settings.seed = numberOf(value);
      else if (option === "target=") settings.target = unescapeName(value);
      else if (option === "fallback=" && methodOf(value)) settings.fallback = methodOf(value);
      else
        return `"${word}" is not an option. After the count, use log, zeros, minWeight=, target=, fallback= or seed=.`;
    }
  }
  const { data, error } = discretizationSchema.safeParse(settings);
  if (!data) return RULES[String(error.issues[0].path[0])] ?? error.issues[0].message;
  const lacksTarget = data.method !== "manual" && METHODS[data.method].supervised && data.target === undefined;
  return lacksTarget ? `${keyword} needs a target. Add target= and the name of a variable.` : data;
}

/** Reads lines such as `Price=MANUAL 25000 45000` and `Income=KMEANS 4 log`. Good lines count even if others are bad. */
export function readDiscretizations(
  file: InputFile,
  variables: readonly { name: string; type: VariableType }[],
): DiscretizationDictionary {
  const types = new Map(variables.map(({ name, type }) => [name, type]));
  const known = (name: string): string | undefined =>
    [unguardFormula(name), name, name.replace(/_n$/, ""), name.normalize("NFC"), name.normalize("NFD")].find((form) =>
      types.has(form),
    );

  function parseLine(text: string): [string, Discretization] | string {
    const [, written, value] = NAME_AND_VALUE.exec(text) ?? [];
    if (!value) return "Write a name, an equals sign and a method, as in Price=MANUAL 25000 45000.";
    const name = known(unescapeName(written));
    if (name === undefined)
      return `No variable is named "${unescapeName(written)}". Check the spelling, and put a backslash before each space in a name.`;
    if (types.get(name) !== "continuous") return `${name} is not continuous. Change its type, or remove the line.`;
    const settings = parseSettings(value);
    if (typeof settings === "string") return settings;
    if (settings.method === "manual" || settings.target === undefined) return [name, settings];
    const target = known(settings.target);
    return target === undefined
      ? `No variable is named "${settings.target}". Check the spelling of the target.`
      : [name, { ...settings, target }];
  }

  const dictionary: DiscretizationDictionary = { discretizations: new Map(), problems: [] };
  for (const [index, line] of decodeText(file).split("\n").entries()) {
    if (line.trim() === "") continue;
    const entry = parseLine(line.trim());
    if (typeof entry === "string") dictionary.problems.push({ line: index + 1, message: entry });
    else dictionary.discretizations.set(...entry);
  }
  if (dictionary.discretizations.size > 0) return dictionary;
  const [first] = dictionary.problems;
  const cause = first
    ? `${file.name}, line ${first.line}: ${first.message} No line of the file can be used.`
    : `${file.name} is empty. Choose a file with lines such as Price=MANUAL 25000 45000.`;
  throw new WhenceError("invalid-dictionary", cause);
}

/** One line per continuous variable, with the thresholds that it has, at full precision. */
export function writeDiscretizations(data: Dataset): string {
  return withStates(data)
    .variables.filter((variable) => variable.type === "continuous")
    .map(
      ({ name, thresholds = [] }) => `${escapeName(guardFormula(name))}=${[MANUAL_KEYWORD, ...thresholds].join(" ")}\n`,
    )
    .join("");
}
