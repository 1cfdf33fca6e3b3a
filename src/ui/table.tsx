import { ArrowDown, ArrowUp } from "lucide-react";
import { useMemo, useState, type ReactElement, type ReactNode } from "react";
import { Button } from "./button.tsx";
import { formatNumber } from "./format.ts";
import styles from "./table.module.css";

export interface TableColumn<Row> {
  title: string;
  /** What the column sorts by, and shows unless it has `render`. */
  value: (row: Row) => string | number | null | undefined;
  render?: (row: Row) => ReactNode;
  numeric?: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: readonly TableColumn<Row>[];
  rows: readonly Row[];
  isSelected?: (row: Row) => boolean;
  onSelect?: (row: Row) => void;
}

const PAGE_ROWS = 100;
const collator = new Intl.Collator("en", { numeric: true });

function compare(a: string | number | null | undefined, b: string | number | null | undefined): number {
  if (typeof a === "string" || typeof b === "string") return collator.compare(String(a ?? ""), String(b ?? ""));
  return (a ?? -Number.MAX_VALUE) - (b ?? -Number.MAX_VALUE);
}

function cellOf<Row>(column: TableColumn<Row>, row: Row): ReactNode {
  if (column.render) return column.render(row);
  const value = column.value(row);
  return typeof value === "number" ? formatNumber(value) : (value ?? "–");
}

/** A sortable table of results, shown a hundred rows at a time. */
export function Table<Row>({ label, columns, rows, isSelected, onSelect }: TableProps<Row>): ReactElement {
  const [sort, setSort] = useState<{ index: number; sign: number }>();
  const [shown, setShown] = useState(PAGE_ROWS);
  const sorted = useMemo(() => {
    const column = sort && columns[sort.index];
    return column ? rows.toSorted((a, b) => sort.sign * compare(column.value(a), column.value(b))) : rows;
  }, [rows, columns, sort]);
  return (
    <div className={styles.scroller}>
      <table className={styles.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, numeric }, index) => (
              <th
                key={index}
                scope="col"
                data-numeric={numeric}
                aria-sort={sort?.index !== index ? undefined : sort.sign > 0 ? "ascending" : "descending"}
              >
                <button
                  type="button"
                  onClick={() => setSort({ index, sign: sort?.index === index ? -sort.sign : numeric ? -1 : 1 })}
                >
                  {title}
                  {sort?.index === index && (sort.sign > 0 ? <ArrowUp /> : <ArrowDown />)}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sorted.slice(0, shown).map((row, index) => (
            <tr
              key={index}
              tabIndex={onSelect && 0}
              aria-current={isSelected?.(row) || undefined}
              onClick={() => onSelect?.(row)}
              onKeyDown={(event) => event.key === "Enter" && onSelect?.(row)}
            >
              {columns.map((column, place) => (
                <td key={place} data-numeric={column.numeric}>
                  {cellOf(column, row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shown && (
        <Button variant="quiet" onPress={() => setShown(shown + 5 * PAGE_ROWS)}>
          Show more ({formatNumber(rows.length - shown)} left)
        </Button>
      )}
    </div>
  );
}
