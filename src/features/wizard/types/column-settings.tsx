import type { ReactElement } from "react";
import type { VariableRecipe } from "../../../engine/data/recipe.ts";
import { optionsOf, Select } from "../../../ui/fields.tsx";
import type { ColumnOverview } from "../../../workers/import-overview.ts";
import type { ColumnDetails } from "../../../workers/tasks/import.ts";
import { DECIMAL_MARKS } from "../structure/text-settings.tsx";
import { OrderEditor } from "./order-editor.tsx";

interface ColumnSettingsProps {
  column: ColumnOverview;
  details: ColumnDetails;
  /** That of the whole table. */
  decimalMark: VariableRecipe["decimalMark"];
  onChange: (change: VariableRecipe) => void;
}

const DATE_ORDERS = [
  { value: "dmy", label: "Day first (31/12/2024)" },
  { value: "mdy", label: "Month first (12/31/2024)" },
] as const;

/** The settings that only some columns have. */
export function ColumnSettings({
  column,
  details: { states = [], settings },
  decimalMark,
  onChange,
}: ColumnSettingsProps): ReactElement {
  return (
    <>
      {column.type === "ordinal" && <OrderEditor states={states} onChange={(order) => onChange({ order })} />}
      {column.type === "split" && (
        <Select
          label="Value of the test rows"
          help="These are kept out of learning, to check a model on."
          value={settings.testCode}
          options={optionsOf(states)}
          onChange={(testCode) => onChange({ testCode })}
        />
      )}
      {settings.dateOrder && (
        <Select
          label="Date order"
          help="Decides whether 03/04 is in March or in April."
          value={settings.dateOrder}
          options={DATE_ORDERS}
          onChange={(dateOrder) => onChange({ dateOrder })}
        />
      )}
      {column.isNumeric && (
        <Select
          label="Decimal mark of this column"
          hint="For a column that writes its numbers unlike the rest of the file."
          inline
          value={settings.decimalMark ?? decimalMark}
          options={DECIMAL_MARKS}
          onChange={(mark) => onChange({ decimalMark: mark })}
        />
      )}
    </>
  );
}
