import type { Dataset } from "../data/dataset.ts";
import { errorAtLine } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import type { InputFile } from "../run.ts";
import { countOf } from "../wording.ts";
import { decodeText } from "./text.ts";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Added to the correlations' diagonal, so that a singular matrix passes despite rounding. */
const SLACK = 1e-8;

/** The first row at which the matrix stops being positive semi-definite, or −1. */
function firstImpossibleRow(matrix: Float64Array, size: number): number {
  const scales = Float64Array.from({ length: size }, (_, at) => Math.sqrt(Math.abs(matrix[at * size + at])) || 1);
  const factor = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = matrix[row * size + column] / (scales[row] * scales[column]);
      for (let k = 0; k < column; k++) rest -= factor[row * size + k] * factor[column * size + k];
      if (column < row) factor[row * size + column] = rest / factor[column * size + column];
      else if (rest + SLACK > 0) factor[row * size + row] = Math.sqrt(rest + SLACK);
      else return row;
    }
  }
  return -1;
}

/** Reads Tetrad's covariance or correlation file: the sample size, the names, then the lower triangle. */
export function readCovariance(file: InputFile): Dataset {
  const allLines = decodeText(file)
    .split("\n")
    .map((text, index) => ({ number: index + 1, text: text.trim() }))
    .filter(({ text }) => !/^[\s,;]*$|^\/\/|^sep=.?$|^\/covariance\b/i.test(text));
  const knowledgeStart = allLines.findIndex(({ text }) => /^\/knowledge\b/i.test(text));
  const lines = knowledgeStart === -1 ? allLines : allLines.slice(0, knowledgeStart);
  function fail(index: number, causeAndRemedy: string): never {
    throw errorAtLine("invalid-covariance", file.name, (lines[index] ?? lines.at(-1))?.number ?? 1, causeAndRemedy);
  }

  const rows = Number(/^"?(\d+)"?[\s,;]*$/.exec(lines[0]?.text ?? "")?.[1]);
  if (!(rows >= 2)) fail(0, "the file must start with the sample size, a whole number of at least 2. Add it.");
  if (lines.length < 2) fail(0, "the variables' names are missing. List them after the sample size.");
  const delimiter = ["\t", ";", ","].find((candidate) => lines[1].text.includes(candidate));
  const cellsOf = (text: string, bare: string): string[] =>
    Array.from(text.matchAll(new RegExp(`"([^"]*)"|${bare}`, "g")), ([cell, quoted]) => (quoted ?? cell).trim()).filter(
      Boolean,
    );
  const spaced = `[^\\s${delimiter ?? ""}]+`;
  const valueCount = lines.length - 2;
  // Names hold spaces only where a delimiter parts them and the count of rows agrees.
  const delimited = delimiter ? cellsOf(lines[1].text, `[^${delimiter}]+`) : [];
  const names = delimited.length === valueCount ? delimited : cellsOf(lines[1].text, spaced);
  const size = names.length;
  checkLimit("columns", size, file.name);
  checkLimit("cells", size * size, file.name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) fail(1, `${repeated} is listed twice. Give each variable a name of its own.`);
  if (valueCount !== size) {
    fail(
      size + 2,
      `there are ${countOf(size, "name")} but ${countOf(valueCount, "row")} of values. Give each variable one row.`,
    );
  }

  const covariance = new Float64Array(size * size);
  names.forEach((name, row) => {
    const cells = cellsOf(lines[row + 2].text, spaced);
    if (cells.length <= row)
      fail(row + 2, `the row of ${name} needs ${countOf(row + 1, "value")} but has ${cells.length}. Complete it.`);
    cells.slice(0, row + 1).forEach((cell, column) => {
      const digits = cell.replace(",", ".").replace("−", "-");
      const value = DECIMAL.test(digits) ? Number(digits) : NaN;
      const problem = cell === "*" ? "missing" : `"${cell}", which is not a number`;
      if (!Number.isFinite(value))
        fail(row + 2, `the entry of ${name} and ${names[column]} is ${problem}. Fill in its value.`);
      covariance[row * size + column] = covariance[column * size + row] = value;
    });
  });
  const impossible = firstImpossibleRow(covariance, size);
  if (impossible !== -1) {
    const cause = `no data can have these covariances: with ${names[impossible]} the matrix is not positive semi-definite.`;
    fail(impossible + 2, `${cause} Check the rows up to this one for typing errors, or give more decimals.`);
  }
  const note = `${file.name} also holds knowledge, which applies only when a search is given it. The studio lists it under Knowledge; in code, pass the same file to readKnowledge.`;
  return {
    name: file.name,
    rows,
    variables: names.map((name) => ({ name, type: "continuous" })),
    covariance,
    ...(knowledgeStart !== -1 && { warnings: [{ code: "embedded-knowledge", message: note }] }),
  };
}
