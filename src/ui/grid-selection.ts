/** A range is extended from `anchor` to `focus`. */
export interface SelectionEnds {
  anchor: number;
  focus: number;
}

interface Selected {
  selection: Set<number>;
  ends: SelectionEnds;
}

type Modifiers = Record<"shiftKey" | "ctrlKey" | "metaKey", boolean>;

function span(anchor: number, focus: number): Selected {
  const columns = Array.from({ length: Math.abs(focus - anchor) + 1 }, (_, index) => Math.min(anchor, focus) + index);
  return { selection: new Set(columns), ends: { anchor, focus } };
}

/** As in a spreadsheet: Ctrl adds or removes a column, and Shift extends. */
export function selectByClick(
  before: ReadonlySet<number>,
  ends: SelectionEnds,
  column: number,
  keys: Modifiers,
): Selected {
  const next = span(keys.shiftKey ? ends.anchor : column, column);
  if (!keys.ctrlKey && !keys.metaKey) return next;
  const selection = new Set([...before, ...next.selection]);
  if (!keys.shiftKey && before.has(column)) selection.delete(column);
  return { selection, ends: next.ends };
}

/** Undefined for a key that does not select. */
export function selectByKey(
  count: number,
  ends: SelectionEnds,
  keys: Modifiers & { key: string },
): Selected | undefined {
  const clamp = (column: number): number => Math.min(count - 1, Math.max(0, column));
  if (keys.key.toLowerCase() === "a" && (keys.ctrlKey || keys.metaKey)) return { ...span(0, count - 1), ends };
  const focus = { ArrowLeft: ends.focus - 1, ArrowRight: ends.focus + 1, Home: 0, End: count - 1 }[keys.key];
  return focus === undefined ? undefined : span(clamp(keys.shiftKey ? ends.anchor : focus), clamp(focus));
}
