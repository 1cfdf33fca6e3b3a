import { isModelled, takeRows, type Dataset } from "../data/dataset.ts";
import { gridOf } from "../data/panel/panel.ts";
import { rowsBySubject, timeOrderNotes, visitsOf } from "../data/panel/visits.ts";
import { withStates } from "../data/prepare/with-states.ts";
import { consecutivePairs, seriesOf } from "../discovery/spline/series.ts";
import { HYBRID_SLICES, sliceName, sliceOf } from "../discovery/spline/slices.ts";
import { WhenceError } from "../errors.ts";
import { countOf } from "../wording.ts";

/** The pairs of a subject's visits that lie one step apart, as the cohort learners bin them. */
function binnedPairs(source: Dataset): { pairs: number[][]; step: number } {
  const visits = visitsOf(source);
  const { slotOfRow, step } = gridOf(visits);
  const pairs = [...rowsBySubject(visits).values()]
    .flatMap((rows) => rows.slice(1).map((row, at) => [rows[at], row]))
    .filter(([earlier, later]) => slotOfRow[later] - slotOfRow[earlier] === 1);
  return { pairs, step };
}

/**
 * The table that nodes such as `Level@t-1` and `Level@t` are fitted to: a row per step from one time to the next, within
 * a subject, with the same states at both. For other nodes, the data as they are.
 */
export function inTwoSlices(source: Dataset, nodes: readonly string[]): { data: Dataset; notes: string[] } {
  const columns = new Set(source.variables.map(({ name }) => name));
  const isSliced = (node: string): boolean => !columns.has(node) && sliceOf(node, HYBRID_SLICES) !== undefined;
  if (nodes.length === 0 || !nodes.every(isSliced)) return { data: source, notes: [] };
  const [subject, time] = ["subject", "time"].map((type) =>
    source.variables.find((variable) => variable.type === type),
  );
  const series = time && seriesOf({ data: source, panel: { subject, time } });
  const shared = series ? consecutivePairs(series) : [];
  // Where each subject keeps its own dates, the table's next time is nearly always someone else's.
  const binned = subject && time && binnedPairs(source);
  const isBinned = binned !== undefined && binned.pairs.length > 2 * shared.length;
  const pairs = isBinned ? binned.pairs : shared;
  if (pairs.length === 0) {
    throw new WhenceError(
      "unfit-data",
      `A network over time is fitted to rows at consecutive times, and ${source.name} has none. Give a column the type Time, and round the times so that subjects share them.`,
    );
  }
  const whole = withStates(source);
  const [earlier, later] = [0, 1].map((slice) =>
    takeRows(
      whole,
      Int32Array.from(pairs, (pair) => pair[slice]),
    ),
  );
  const variables = [earlier, later].flatMap((rows, slice) =>
    rows.variables
      .filter(isModelled)
      .map((variable) => ({ ...variable, name: sliceName(variable.name, HYBRID_SLICES[slice]) })),
  );
  const skipped = source.rows - series!.subjects.length - pairs.length;
  const notes = [
    `Fitted to ${countOf(pairs.length, "step")} from one time to the next.`,
    ...timeOrderNotes(time),
    isBinned && `Times were binned in steps of ${binned.step} from each subject's first visit.`,
    !isBinned && !series!.isEven && "The times are unevenly spaced, but every step is modelled alike.",
    skipped > 0 &&
      `${countOf(skipped, "step")} would ${isBinned ? "not lead to the next bin" : "skip a time"}, and ${skipped === 1 ? "was" : "were"} left out.`,
  ];
  return { data: { ...later, variables }, notes: [notes.filter(Boolean).join(" ")] };
}
