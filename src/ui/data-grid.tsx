import {
  useCallback,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
} from "react";
import styles from "./data-grid.module.css";
import { selectByClick, selectByKey, type SelectionEnds } from "./grid-selection.ts";
import { ROW_HEIGHT, useGridScroll } from "./grid-scroll.ts";
import { useAsync } from "./use-async.ts";

export interface GridColumn {
  name: string;
  subtitle?: string;
  /** A CSS colour, drawn as a band over the header. */
  tone?: string;
  /** Shown after the name. */
  icon?: ReactNode;
  numeric?: boolean;
  muted?: boolean;
}

export interface GridWindow {
  firstRow: number;
  rowCount: number;
  firstColumn: number;
  columnCount: number;
}

interface DataGridProps {
  label: string;
  rows: number;
  columns: readonly GridColumn[];
  /** The texts of a window, row by row. A new function fetches them again. */
  loadCells: (window: GridWindow) => string[][] | Promise<string[][]>;
  /** Indices of the selected columns. */
  selection?: ReadonlySet<number>;
  onSelectionChange?: (selection: Set<number>) => void;
}

const HEADER_HEIGHT = 46;
const WIDTH = { least: 48, usual: 112, most: 640 };
/** Cells are fetched in whole blocks, so that most scrolling needs no round trip. */
const BLOCK = { rows: 64, columns: 16 };

function widthToFit(name: string, element: HTMLElement): number {
  const context = document.createElement("canvas").getContext("2d")!;
  const { fontSize, fontFamily } = getComputedStyle(element);
  context.font = `600 ${fontSize} ${fontFamily}`;
  return Math.ceil(context.measureText(name).width) + 38;
}

/** A read-only table that draws only what is in view, so its size does not matter. It fills its parent. */
export function DataGrid({
  label,
  rows,
  columns,
  loadCells,
  selection,
  onSelectionChange,
}: DataGridProps): ReactElement {
  const [widths, setWidths] = useState<ReadonlyMap<string, number>>(new Map());
  const [firstSelected = 0] = selection ?? [];
  const ends = useRef<SelectionEnds>({ anchor: firstSelected, focus: firstSelected });
  const gutter = 24 + 8 * rows.toLocaleString("en-US").length;
  const offsets = useMemo(() => {
    const sums = new Float64Array(columns.length + 1);
    columns.forEach(({ name }, index) => {
      sums[index + 1] = sums[index] + (widths.get(name) ?? Math.min(200, Math.max(WIDTH.usual, 8 * name.length + 30)));
    });
    return sums;
  }, [columns, widths]);
  const { scroller, view, extent, moveRows, reveal } = useGridScroll(rows, offsets, gutter, HEADER_HEIGHT);

  const firstRow = Math.max(0, Math.floor(view.firstRow / BLOCK.rows) - 1) * BLOCK.rows;
  const rowCount = (Math.ceil(view.endRow / BLOCK.rows) + 1) * BLOCK.rows - firstRow;
  const firstColumn = Math.floor(view.firstColumn / BLOCK.columns) * BLOCK.columns;
  const columnCount = Math.ceil(view.endColumn / BLOCK.columns) * BLOCK.columns - firstColumn;
  const { latest: block, isLoading } = useAsync(
    useCallback(
      async () => ({ firstRow, firstColumn, cells: await loadCells({ firstRow, rowCount, firstColumn, columnCount }) }),
      [loadCells, firstRow, rowCount, firstColumn, columnCount],
    ),
  );

  const revealSelection = useEffectEvent(() => {
    const chosen = [...(selection ?? [])].filter((column) => column < columns.length);
    if (chosen.length > 0 && !chosen.some((column) => column >= view.firstColumn && column < view.endColumn))
      reveal(chosen[0]);
  });
  const isMeasured = view.width > 0;
  useEffect(() => {
    if (selection && isMeasured) revealSelection();
  }, [selection, isMeasured]);

  function resize(column: number, width: number): void {
    setWidths((before) =>
      new Map(before).set(columns[column].name, Math.min(WIDTH.most, Math.max(WIDTH.least, width))),
    );
  }
  const widthOf = (column: number): number => offsets[column + 1] - offsets[column];

  function dragDivider(event: PointerEvent<HTMLElement>, column: number): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    // In proportion, since the grid is zoomed while presenting.
    const { left, width } = event.currentTarget.parentElement!.getBoundingClientRect();
    const { offsetWidth } = event.currentTarget.parentElement!;
    resize(column, ((event.clientX - left) * offsetWidth) / width);
  }

  function click(event: MouseEvent, column: number): void {
    if (!selection) return;
    const next = selectByClick(selection, ends.current, column, event);
    ends.current = next.ends;
    onSelectionChange?.(next.selection);
  }

  function press(event: KeyboardEvent): void {
    const page = Math.max(1, view.endRow - view.firstRow - 2);
    const jump: Record<string, number> = event.ctrlKey || event.metaKey ? { Home: -rows, End: rows } : {};
    const step = jump[event.key] ?? { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page }[event.key];
    const widening = { "+": 24, "-": -24 }[event.key];
    const next = selection && selectByKey(columns.length, ends.current, event);
    if (step !== undefined) moveRows(step);
    else if (widening && !event.ctrlKey && !event.metaKey)
      selection?.forEach((column) => resize(column, widthOf(column) + widening));
    else if (next) {
      ends.current = next.ends;
      onSelectionChange?.(next.selection);
      reveal(next.ends.focus);
    } else return;
    event.preventDefault();
  }

  const shown = Array.from({ length: view.endColumn - view.firstColumn }, (_, index) => view.firstColumn + index);
  const shared = (column: number): object => ({
    "aria-colindex": column + 2,
    "aria-selected": selection?.has(column),
    "data-muted": columns[column].muted,
    onClick: (event: MouseEvent) => click(event, column),
    style: {
      left: gutter + offsets[column] - view.left,
      width: widthOf(column),
      "--tone": columns[column].tone,
    } as CSSProperties,
  });
  return (
    <div
      ref={scroller}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rows + 1}
      aria-colcount={columns.length + 1}
      aria-multiselectable={selection && true}
      aria-busy={isLoading}
      className={styles.grid}
      data-pixel-sized
      onKeyDown={press}
    >
      <div role="presentation" style={extent}>
        <div role="rowgroup" className={styles.view} style={{ width: view.width, height: view.height }}>
          <div role="row" aria-rowindex={1} className={styles.head} style={{ height: HEADER_HEIGHT }}>
            <div role="columnheader" className={styles.gutter} style={{ width: gutter }}>
              <span className="visually-hidden">Row</span>
            </div>
            {shown.map((column) => (
              <div
                key={column}
                role="columnheader"
                title={columns[column].name}
                className={styles.header}
                {...shared(column)}
              >
                <span className={styles.name}>
                  <span className="truncate">{columns[column].name}</span>
                  {columns[column].icon}
                </span>
                {columns[column].subtitle && <span className="truncate small muted">{columns[column].subtitle}</span>}
                <span
                  data-divider
                  className={styles.divider}
                  title="Drag to resize. Double-click to fit the name."
                  onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
                  onPointerMove={(event) => dragDivider(event, column)}
                  onClick={(event) => event.stopPropagation()}
                  onDoubleClick={(event) => resize(column, widthToFit(columns[column].name, event.currentTarget))}
                />
              </div>
            ))}
          </div>
          {Array.from({ length: view.endRow - view.firstRow }, (_, index) => view.firstRow + index).map(
            (row, index) => (
              <div
                key={index}
                role="row"
                aria-rowindex={row + 2}
                className={styles.row}
                style={{ height: ROW_HEIGHT, lineHeight: `${ROW_HEIGHT}px` }}
              >
                <div role="rowheader" className={styles.gutter} style={{ width: gutter }}>
                  {(row + 1).toLocaleString("en-US")}
                </div>
                {shown.map((column) => (
                  <div
                    key={column}
                    role="gridcell"
                    className={styles.cell}
                    data-numeric={columns[column].numeric}
                    {...shared(column)}
                  >
                    {block?.cells[row - block.firstRow]?.[column - block.firstColumn]?.slice(0, 200)}
                  </div>
                ))}
              </div>
            ),
          )}
        </div>
      </div>
    </div>
  );
}
