import { useVirtualizer } from "@tanstack/react-virtual";
import { useId, useMemo, useRef, useState, type KeyboardEvent, type MouseEvent, type ReactElement } from "react";
import { TextField } from "../../../ui/fields.tsx";
import { classes } from "../../../ui/layout.tsx";
import styles from "./discretize.module.css";
import type { Column } from "./editing.ts";

const ROW_HEIGHT = 30;
const PAGE = 10;

interface ColumnListProps {
  label: string;
  columns: readonly Column[];
  selected: ReadonlySet<string>;
  /** A plain click adds or removes, as Ctrl+click does. */
  toggles?: boolean;
  describe: (column: Column) => { text: string; tone?: "manual" | "idle" };
  onSelect: (names: Set<string>) => void;
}

/** A searchable list of any length, with selection as in a spreadsheet. */
export function ColumnList({ label, columns, selected, toggles, describe, onSelect }: ColumnListProps): ReactElement {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [search, setSearch] = useState("");
  const [cursor, setCursor] = useState(() => {
    const index = Math.max(
      columns.findIndex(({ name }) => selected.has(name)),
      0,
    );
    return { anchor: index, active: index };
  });
  const shown = useMemo(
    () => columns.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase())),
    [columns, search],
  );
  // oxlint-disable-next-line react/incompatible-library -- the build does not use the React Compiler
  const virtualizer = useVirtualizer({
    count: shown.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });

  function choose(index: number, how: "only" | "toggle" | "extend" | "move"): void {
    if (!shown[index]) return;
    const anchor = how === "extend" ? cursor.anchor : index;
    setCursor({ anchor, active: index });
    virtualizer.scrollToIndex(index);
    const range = shown.slice(Math.min(anchor, index), Math.max(anchor, index) + 1).map(({ name }) => name);
    if (how === "move") return;
    const names = new Set(how === "toggle" ? selected : range);
    if (how === "toggle" && !names.delete(range[0])) names.add(range[0]);
    onSelect(names);
  }

  function handleKey(event: KeyboardEvent): void {
    const isHeld = event.ctrlKey || event.metaKey;
    const steps: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: PAGE,
      PageUp: -PAGE,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key];
    if (step)
      choose(
        Math.min(Math.max(cursor.active + step, 0), shown.length - 1),
        event.shiftKey ? "extend" : isHeld || toggles ? "move" : "only",
      );
    else if (event.key === " ") choose(cursor.active, "toggle");
    else if (event.key === "a" && isHeld) onSelect(new Set(shown.map(({ name }) => name)));
    else return;
    event.preventDefault();
  }

  function handleClick(event: MouseEvent, index: number): void {
    choose(index, event.shiftKey ? "extend" : toggles || event.ctrlKey || event.metaKey ? "toggle" : "only");
  }

  const items = virtualizer.getVirtualItems();
  return (
    <div className={styles.columnList}>
      <TextField
        label={`Search ${label.toLowerCase()}`}
        hideLabel
        type="search"
        placeholder="Search"
        value={search}
        onChange={(text) => {
          setSearch(text);
          setCursor({ anchor: 0, active: 0 });
        }}
      />
      {shown.length === 0 && <p className="muted">No name holds that text.</p>}
      <div
        ref={scroller}
        role="listbox"
        aria-label={label}
        aria-multiselectable
        aria-activedescendant={
          items.some(({ index }) => index === cursor.active) ? `${id}-${cursor.active}` : undefined
        }
        tabIndex={0}
        className={styles.listbox}
        onKeyDown={handleKey}
      >
        <div role="presentation" style={{ height: virtualizer.getTotalSize(), position: "relative" }}>
          {items.map(({ index, start }) => {
            const { name } = shown[index];
            const { text, tone } = describe(shown[index]);
            return (
              <div
                key={name}
                id={`${id}-${index}`}
                role="option"
                aria-selected={selected.has(name)}
                aria-posinset={index + 1}
                aria-setsize={shown.length}
                className={classes(styles.option, index === cursor.active && styles.active, tone && styles[tone])}
                style={{ top: start, height: ROW_HEIGHT }}
                onClick={(event) => handleClick(event, index)}
              >
                <span className="truncate" title={name}>
                  {name}
                </span>
                <small>{text}</small>
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
