import { checkLimit } from "../../limits.ts";
import { ColumnBuilder } from "./column-builder.ts";
import { cellText, type DecimalMark, SHORTEST, type TableColumn } from "./table.ts";

/**
 * Turns each header row and each row into a column, named by its first cell.
 * The names are not yet repaired. Without a header or any text in the first column, there are no names.
 */
export function transposeColumns(
  fileName: string,
  columns: readonly TableColumn[],
  rows: number,
  headers: readonly (readonly string[])[],
): { columns: TableColumn[]; rows: number } {
  checkLimit("columns", rows + headers.length, fileName);
  const hasNames = headers.length > 0 || columns[0].texts !== undefined;
  const cases = columns.slice(hasNames ? 1 : 0);
  const mark: DecimalMark = columns[0].mark ?? ".";
  const labels = headers.map((cells) => {
    const builder = new ColumnBuilder(cases.length, mark);
    cases.forEach((_, index) => builder.set(index, cells[index + 1] ?? ""));
    return builder.finish(cells[0]);
  });
  const variables = Array.from({ length: rows }, (_, row) => {
    const builder = new ColumnBuilder(cases.length, mark);
    cases.forEach((column, index) => {
      const value = column.numbers?.[row] ?? NaN;
      if (Number.isNaN(value)) builder.set(index, cellText(column, row));
      else builder.setNumber(index, value, column.decimals?.[row] ?? SHORTEST);
    });
    return builder.finish(hasNames ? cellText(columns[0], row) : "");
  });
  return { columns: [...labels, ...variables], rows: cases.length };
}
