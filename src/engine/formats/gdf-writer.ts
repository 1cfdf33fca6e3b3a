import { isModelled, type Dataset, type Variable } from "../data/dataset.ts";
import { WhenceError } from "../errors.ts";
import { guardFormula } from "./csv.ts";

const MISSING_TOKEN = "nan";

function written(text: string): string {
  const safe = guardFormula(text.replace(/[\r\n]+/g, " "));
  return /^#|["\t]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function cellsOf({ type, values, codes, states, filteredState }: Variable, rows: number): string[] {
  if (type === "continuous" || !codes || !states)
    return Array.from({ length: rows }, (_, row) =>
      values && !Number.isNaN(values[row]) ? String(values[row]) : MISSING_TOKEN,
    );
  const labels = states.map((state, code) => (code === filteredState ? MISSING_TOKEN : written(state)));
  return Array.from(codes, (code) => labels[code] ?? MISSING_TOKEN);
}

function hasWords({ states = [] }: Variable): boolean {
  return states.some((state) => !/^-?\d+$/.test(state));
}

function typeOf(variable: Variable): string {
  if (variable.type === "discrete") return hasWords(variable) ? "categorical" : "disc";
  return variable.type === "ordinal" ? "ordinal" : "cont";
}

/** The formats have no place for the order of labels, so it goes in an attribute of our own. */
function orderOf(variable: Variable): string {
  if (variable.type !== "ordinal" || !hasWords(variable)) return "-";
  return written(variable.states!.slice(0, variable.filteredState).join("<"));
}

interface Parts {
  modelled: Variable[];
  subject?: Variable;
  time?: Variable;
  /** The columns that are written as further attributes of the samples. */
  others: Variable[];
  /** The rows' numbers, from 1. */
  numbers: string[];
}

function partsOf(data: Dataset): Parts {
  if (data.covariance)
    throw new WhenceError(
      "needs-rows",
      `${data.name} is a covariance matrix, and has no rows to write. Use the original table.`,
    );
  const find = (type: string): Variable | undefined => data.variables.find((variable) => variable.type === type);
  const time = find("time");
  const subject = find("subject") ?? (time ? undefined : find("identifier"));
  return {
    modelled: data.variables.filter(isModelled),
    subject,
    time,
    others: data.variables.filter((variable) => !isModelled(variable) && variable !== subject && variable !== time),
    numbers: Array.from({ length: data.rows }, (_, row) => String(row + 1)),
  };
}

/** A column's name as an attribute key, clear of the keys that have a meaning. */
function keyOf({ name }: Variable): string {
  return /^(name|time|type)$/i.test(name) ? `${name}_2` : name.replace(/["\t\r\n]/g, " ");
}

function textOf(lines: readonly (readonly string[])[]): string {
  return lines.map((cells) => `${cells.join("\t")}\n`).join("");
}

/** A row per sample. The subject becomes `name`, the time `time`, and columns that are not modelled further attributes. */
export function writeGdf(data: Dataset): string {
  const { modelled, subject, time, others, numbers } = partsOf(data);
  const keys = ["name", ...(time ? ["time"] : []), ...others.map(keyOf)];
  const columns = [
    subject ? cellsOf(subject, data.rows) : time ? numbers.map(() => "1") : numbers,
    ...[...(time ? [time] : []), ...others, ...modelled].map((variable) => cellsOf(variable, data.rows)),
  ];
  const attribute = (key: string, cells: string[]): string[] => [...keys.slice(1).map(() => "-"), `@${key}`, ...cells];
  const orders = modelled.map(orderOf);
  return textOf([
    ["$GDF", "1.0"],
    ["$NA", MISSING_TOKEN],
    attribute("type", modelled.map(typeOf)),
    attribute(
      "name",
      modelled.map(({ name }) => written(name)),
    ),
    ...(orders.some((order) => order !== "-") ? [attribute("order", orders)] : []),
    keys.map((key) => written(`%${key}`)),
    ...numbers.map((_, row) => columns.map((cells) => cells[row])),
  ]);
}

/** A row per variable. The primary ID is the time, and the secondary ID the subject. */
export function writeEdf(data: Dataset): string {
  const { modelled, subject, time, others, numbers } = partsOf(data);
  const ones = numbers.map(() => "1");
  const rows = modelled.map((variable) => [written(variable.name), ...cellsOf(variable, data.rows)]);
  const ids = [
    ["@PrimaryKeyGroupID", ...(time ? cellsOf(time, data.rows) : ones)],
    ["@SecondaryKeyGroupID", ...(subject ? cellsOf(subject, data.rows) : time ? ones : numbers)],
    ...others.map((variable) => [`@${keyOf(variable)}`, ...cellsOf(variable, data.rows)]),
  ];
  const metadata = [["$Version", "1.0"]];
  if (modelled.every(({ type }) => type === "continuous")) return textOf([...metadata, ...ids, ...rows]);
  return textOf([
    ...metadata,
    ...ids.map((cells) => ["-", "-", ...cells]),
    ["%name", "%type", "%order"],
    ...rows.map(([name, ...cells], index) => [name, typeOf(modelled[index]), orderOf(modelled[index]), ...cells]),
  ]);
}
