import { gather, takeRows, type Variable } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import type { Random } from "../../numeric/random.ts";
import { countOf } from "../../wording.ts";
import type { LearnerInput, LearnerRows } from "../learner.ts";
import type { SplineParameters } from "./parameters.ts";
import { consecutivePairs, pairedHalves, rowsBySubject, seriesOf } from "./series.ts";

type Input = LearnerInput<SplineParameters>;
/** The rows of one new subject. */
type Run = number[];

/** The groups of the list mode, as the rows of their subjects. */
function listedBlocks({ data, panel, parameters }: Input, subjects: Map<string, Run>): Run[][] {
  const refuse = (causeAndRemedy: string): never => {
    throw new WhenceError("invalid-parameter", `${data.name} cannot be resampled in listed groups. ${causeAndRemedy}`);
  };
  if (!panel?.subject) refuse("It has no subject column. Give one the type Subject in the import.");
  if (parameters.subjectLists.length === 0) refuse("No groups were given. Load them, or resample whole subjects.");
  return parameters.subjectLists.map((names, index) =>
    names.map(
      (name) =>
        subjects.get(name) ?? refuse(`Group ${index + 1} names ${name}, which is no subject. Check the spelling.`),
    ),
  );
}

function drawRuns(input: Input, random: Random): Run[] {
  const { data, parameters } = input;
  const { time, bootstrapMode } = parameters;
  const pick = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
  function draw<Block>(usualCount: number, rowsEach: number, block: () => Block): Block[] {
    const count = parameters.blocks || usualCount;
    checkLimit("cells", count * rowsEach * data.variables.length, `A resample of ${data.name}`);
    return Array.from({ length: count }, block);
  }
  const drawFrom = (blocks: Run[][]): Run[] =>
    draw(blocks.length, data.rows / blocks.length, () => pick(blocks)).flat();

  const isOverTime = time !== "static" && time !== "paired";
  const series = isOverTime ? seriesOf(input) : undefined;
  // A lone series would be drawn as itself every time.
  if (series?.subjects.length === 1 && bootstrapMode !== "list")
    return drawFrom(consecutivePairs(series).map((pair) => [pair]));
  if (series && bootstrapMode === "pseudo") {
    const atTimes = series.times.map((_, index) => series.subjects.flatMap(({ rows }) => rows.get(index) ?? []));
    return draw(series.subjects.length, atTimes.length, () => atTimes.map(pick));
  }
  // Of paired data only the inputs are drawn, and their targets follow.
  const rows = time === "paired" ? pairedHalves(input).length : data.rows;
  const subjects = rowsBySubject({
    data: { ...data, rows },
    panel: bootstrapMode === "pseudo" ? undefined : input.panel,
  });
  return drawFrom(
    bootstrapMode === "list" ? listedBlocks(input, subjects) : [...subjects.values()].map((run) => [run]),
  );
}

/** The rows of one resample, and for each the number of its new subject, from 0. */
function drawRows(input: Input, random: Random): { rows: Int32Array; owners: Int32Array } {
  const runs = drawRuns(input, random);
  const [rows, owners] = [runs.flat(), runs.flatMap((run, owner) => run.map(() => owner))];
  if (input.parameters.time !== "paired") return { rows: Int32Array.from(rows), owners: Int32Array.from(owners) };
  const targets = rows.map((row) => row + input.data.rows / 2);
  return { rows: Int32Array.from([...rows, ...targets]), owners: Int32Array.from([...owners, ...owners]) };
}

/** Each draw becomes a new subject, so that one drawn twice gives two series. */
export function resampleRows(input: Input, random: Random): LearnerRows & { drawnRows: Int32Array } {
  const { data, panel } = input;
  const { rows, owners } = drawRows(input, random);
  const states = Array.from({ length: (owners.at(-1) ?? -1) + 1 }, (_, owner) => String(owner + 1));
  const subject: Variable = { name: panel?.subject?.name ?? "name", type: "subject", states, codes: owners };
  const take = (column: Variable): Variable => ({
    ...column,
    values: column.values && gather(column.values, rows),
    codes: column.codes && gather(column.codes, rows),
  });
  return { data: takeRows(data, rows), panel: { subject, time: panel?.time && take(panel.time) }, drawnRows: rows };
}

/** What to know of a resample drawn with these settings. */
export function resamplingWarnings({ original, parameters: { time, bootstrapMode, subjectLists } }: Input): string[] {
  if (!original) return [];
  const subjects = original.panel?.subject ? [...rowsBySubject(original).keys()] : [];
  if (bootstrapMode === "list") {
    const listed = new Set(subjectLists.flat());
    const unlisted = time === "paired" ? [] : subjects.filter((name) => !listed.has(name));
    return unlisted.length === 0
      ? []
      : [`The groups leave out ${countOf(unlisted.length, "subject")}, whose rows were never drawn.`];
  }
  if (time === "static" || time === "paired") return [];
  if (subjects.length < 2) return ["There is one series, so its steps from one time to the next were resampled."];
  return bootstrapMode === "pseudo"
    ? [
        "Rows were drawn at each time apart, which breaks the links within a subject. If subjects were followed over time, resample whole subjects.",
      ]
    : [];
}
