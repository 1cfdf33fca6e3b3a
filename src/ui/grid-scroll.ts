import { useLayoutEffect, useRef, useState, type RefObject } from "react";

export const ROW_HEIGHT = 26;
/** Browsers cap an element's height, so past this the scroll bar maps to rows in proportion. */
const MOST_PIXELS = 8_000_000;

interface GridScroll {
  scroller: RefObject<HTMLDivElement | null>;
  view: Record<"width" | "height" | "left" | "firstRow" | "endRow" | "firstColumn" | "endColumn", number>;
  extent: { width: number; height: number };
  moveRows: (step: number) => void;
  reveal: (column: number) => void;
}

/** The last column that starts at or before `x`. */
function columnAt(offsets: Float64Array, x: number): number {
  let low = 0;
  for (let high = offsets.length - 2; low < high;) {
    const middle = Math.ceil((low + high) / 2);
    if (offsets[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Which rows and columns are in view. Rows scroll whole, as in a spreadsheet. */
export function useGridScroll(rows: number, offsets: Float64Array, gutter: number, headerHeight: number): GridScroll {
  const scroller = useRef<HTMLDivElement>(null);
  const [box, setBox] = useState({ width: 0, height: 0, left: 0, top: 0 });
  // Where pixels are coarser than rows, the row that a key or the wheel asked for is kept beside its pixel.
  const [exact, setExact] = useState({ top: 0, row: 0 });
  const rowsInView = Math.max(0, box.height - headerHeight) / ROW_HEIGHT;
  const lastFirstRow = Math.max(0, rows - Math.floor(rowsInView));
  const travel = Math.min(MOST_PIXELS, lastFirstRow * ROW_HEIGHT);
  const isCompressed = travel === MOST_PIXELS;
  const pixelsPerRow = isCompressed ? travel / lastFirstRow : ROW_HEIGHT;
  const rowAt = (top: number): number => (top >= travel - 1 ? lastFirstRow : Math.round(top / pixelsPerRow));
  const firstRow = Math.min(lastFirstRow, isCompressed && exact.top === box.top ? exact.row : rowAt(box.top));

  function measure(): void {
    const { clientWidth: width, clientHeight: height, scrollLeft: left, scrollTop: top } = scroller.current!;
    setBox({ width, height, left, top: Math.max(0, top) });
  }

  function moveRows(step: number): void {
    const row = Math.min(lastFirstRow, Math.max(0, firstRow + step));
    scroller.current!.scrollTop = row * pixelsPerRow;
    setExact({ top: scroller.current!.scrollTop, row });
    measure();
  }

  function reveal(column: number): void {
    const least = offsets[column + 1] + gutter - box.width;
    scroller.current!.scrollLeft = Math.min(offsets[column], Math.max(least, box.left));
    measure();
  }

  useLayoutEffect(() => {
    const element = scroller.current!;
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener("scroll", measure);
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", measure);
    };
  }, []);

  useLayoutEffect(() => {
    if (!isCompressed) return undefined;
    const element = scroller.current!;
    function turn(event: WheelEvent): void {
      if (event.ctrlKey || event.shiftKey || Math.abs(event.deltaY) <= Math.abs(event.deltaX)) return;
      event.preventDefault();
      moveRows(Math.sign(event.deltaY) * Math.ceil(Math.abs(event.deltaY) / ROW_HEIGHT));
    }
    element.addEventListener("wheel", turn, { passive: false });
    return () => element.removeEventListener("wheel", turn);
  });

  const view = {
    ...box,
    firstRow,
    endRow: Math.min(rows, firstRow + Math.ceil(rowsInView)),
    firstColumn: columnAt(offsets, box.left),
    endColumn: Math.min(offsets.length - 1, columnAt(offsets, box.left + box.width) + 1),
  };
  return {
    scroller,
    view,
    extent: { width: Math.max(box.width, gutter + offsets.at(-1)!), height: box.height + travel },
    moveRows,
    reveal,
  };
}
