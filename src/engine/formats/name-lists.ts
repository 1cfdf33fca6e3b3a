import Papa from "papaparse";
import { parseAnyNumeral } from "../data/table/numerals.ts";
import { errorAtLine, WhenceError } from "../errors.ts";
import type { InputFile } from "../run.ts";
import { decodeText } from "./text.ts";

// The small lists that go with a spline search: names, groups of subjects and value ranges.

function linesOf(file: InputFile): { line: number; cells: string[] }[] {
  const texts = decodeText(file).split("\n");
  const isContent = (text: string): boolean => !/^\s*#|^[\s,;|"]*$/.test(text);
  const content = texts.filter(isContent).join("\n");
  const delimiter = ["\t", ";", "|", ","].find((candidate) => content.includes(candidate)) ?? "\t";
  const lines = texts.flatMap((text, index) => {
    if (!isContent(text)) return [];
    const cells = Papa.parse<string[]>(text, { delimiter }).data[0].map((cell) => cell.trim());
    return [{ line: index + 1, cells: cells.filter((cell) => cell !== "") }];
  });
  if (lines.length === 0) throw new WhenceError("empty-file", `${file.name} lists nothing. Choose another file.`);
  return lines;
}

/** The names on each line, which tabs, commas or semicolons separate. */
export function readNameLists(file: InputFile): string[][] {
  return linesOf(file).map(({ cells }) => cells);
}

/** A name, a minimum and a maximum on each line. A header is skipped. */
export function readRanges(file: InputFile): { name: string; min: number; max: number }[] {
  const names = new Set<string>();
  return linesOf(file).flatMap(({ line, cells: written }, index, lines) => {
    const cells = written.length === 1 ? written[0].split(/ +/) : written;
    const [min, max] = [1, 2].map((place) => parseAnyNumeral(cells[place] ?? "")?.value);
    if (index === 0 && lines.length > 1 && min === undefined && max === undefined) return [];
    const fail = (causeAndRemedy: string): never => {
      throw errorAtLine("invalid-ranges", file.name, line, causeAndRemedy);
    };
    if (cells.length !== 3 || min === undefined || max === undefined)
      return fail(
        `"${cells.join(" ").slice(0, 60)}" is no range. Write a name, a minimum and a maximum, with tabs between them.`,
      );
    if (!(min < max)) fail(`the minimum of ${cells[0]} is not below its maximum. Correct them.`);
    if (names.has(cells[0])) fail(`${cells[0]} has a range already. Keep one.`);
    names.add(cells[0]);
    return [{ name: cells[0], min, max }];
  });
}
