import { useCallback, useMemo, type ReactElement } from "react";
import type { Dataset, Variable } from "../../engine/data/dataset.ts";
import { TYPE_LABELS } from "../../engine/data/variable-type.ts";
import { cellValue } from "../../engine/data/view/cells.ts";
import { columnsWithSplit } from "../../engine/data/view/table-csv.ts";
import { DataGrid, type GridColumn, type GridWindow } from "../../ui/data-grid.tsx";
import { TYPE_STYLES } from "../wizard/types/type-styles.ts";

/** A covariance matrix as the columns of a table, after one of names. */
function matrixColumns(variables: readonly Variable[], covariance: Float64Array): Variable[] {
  const size = variables.length;
  const states = variables.map(({ name }) => name);
  return [
    { name: "Variable", type: "identifier", states, codes: Int32Array.from(states.keys()) },
    ...variables.map((variable, at) => ({ ...variable, values: covariance.subarray(at * size, (at + 1) * size) })),
  ];
}

function textOf(variable: Variable, row: number): string {
  const text = String(cellValue(variable, row, "*"));
  return variable.isImputed?.[row] ? `(${text})` : text;
}

export function DataTable({ data }: { data: Dataset }): ReactElement {
  const rows = data.covariance ? data.variables.length : data.rows;
  const variables = useMemo(
    () => (data.covariance ? matrixColumns(data.variables, data.covariance) : columnsWithSplit(data)),
    [data],
  );
  const columns = useMemo(
    () =>
      variables.map(({ name, type, unit, values, timeScale }): GridColumn => ({
        name,
        subtitle: unit ? `${TYPE_LABELS[type]}, ${unit}` : TYPE_LABELS[type],
        tone: TYPE_STYLES[type].colour,
        numeric: values !== undefined && !timeScale,
        muted: type === "unused",
      })),
    [variables],
  );
  const loadCells = useCallback(
    ({ firstRow, rowCount, firstColumn, columnCount }: GridWindow) => {
      const shown = variables.slice(firstColumn, firstColumn + columnCount);
      return Array.from({ length: Math.min(rowCount, rows - firstRow) }, (_, row) =>
        shown.map((variable) => textOf(variable, firstRow + row)),
      );
    },
    [variables, rows],
  );
  return <DataGrid label="Data" rows={rows} columns={columns} loadCells={loadCells} />;
}
