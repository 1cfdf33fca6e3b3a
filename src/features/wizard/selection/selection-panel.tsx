import { useCallback, useState, type ReactElement } from "react";
import type { RowFilter } from "../../../engine/data/prepare/recipe.ts";
import { variableRecipe } from "../../../engine/data/recipe.ts";
import { countOf } from "../../../engine/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Notice } from "../../../ui/feedback.tsx";
import { Select } from "../../../ui/fields.tsx";
import { Row, Section } from "../../../ui/layout.tsx";
import { useAsync } from "../../../ui/use-async.ts";
import { Information } from "../information.tsx";
import { withVariables, type ColumnPanelProps } from "../step-props.ts";
import styles from "../wizard.module.css";
import { MissingValues } from "./missing-values.tsx";
import { RangeFilter, StateFilter } from "./statistics.tsx";

const COMBINATIONS = [
  { value: "or", label: "OR: any one removes a row" },
  { value: "and", label: "AND: only all together do" },
] as const;

export function SelectionPanel(props: ColumnPanelProps): ReactElement {
  const { recipe, onChange, session, overview, selected } = props;
  const { pool, source } = session;
  const [showsSelections, setShowsSelections] = useState(false);
  const only = selected.length === 1 ? selected[0] : undefined;
  const name = only && only.type !== "identifier" && only.type !== "unused" ? only.name : undefined;
  const { latest: described } = useAsync(
    useCallback(() => pool.run("import", "describeSelection", { source, recipe, name }), [pool, source, recipe, name]),
  );
  const statistics = described?.name === name ? described?.statistics : undefined;

  const namesWith = (holds: (settings: ReturnType<typeof variableRecipe>) => boolean): string[] =>
    Object.entries(recipe.variables ?? {})
      .filter(([, settings]) => holds(settings))
      .map(([key]) => key);
  const byValue = namesWith(({ filter }) => filter !== undefined);
  const byGap = namesWith(({ whenMissing }) => whenMissing?.action === "filter");
  const deleteSelections = (): void =>
    onChange(withVariables(withVariables(recipe, byValue, { filter: undefined }), byGap, { whenMissing: undefined }));
  const filtering = {
    filter: (name && variableRecipe(recipe, name).filter) || {},
    onChange: (filter: RowFilter | undefined): void => onChange(withVariables(recipe, name ? [name] : [], { filter })),
  };
  return (
    <>
      <Section title="Row selection">
        <p aria-live="polite" className="numeric">
          <strong>{(described?.keptRows ?? overview.rows).toLocaleString("en-US")}</strong> of{" "}
          {countOf(overview.rows, "row")} kept
        </p>
        {described?.keptRows === 0 && <Notice tone="danger">No row is left. Loosen or delete a selection.</Notice>}
        <Select
          label="Combine filters"
          hint="With filters on several columns, whether a row must fail one of them or all to be removed."
          inline
          value={recipe.combineFilters ?? "or"}
          options={COMBINATIONS}
          onChange={(combineFilters) => onChange({ ...recipe, combineFilters })}
        />
        {byGap.length > 1 && (
          <Select
            label="Combine gaps"
            hint="Whether a row goes for a gap in one of the columns set to Remove rows, or only for gaps in all."
            inline
            value={recipe.combineMissingFilters ?? "or"}
            options={COMBINATIONS}
            onChange={(combineMissingFilters) => onChange({ ...recipe, combineMissingFilters })}
          />
        )}
        <Row>
          <Button aria-expanded={showsSelections} onPress={() => setShowsSelections(!showsSelections)}>
            {showsSelections ? "Hide" : "Show"} selections
          </Button>
          <Button isDisabled={byValue.length + byGap.length === 0} onPress={deleteSelections}>
            Delete selections
          </Button>
        </Row>
        {showsSelections && (
          <ul className={styles.list} aria-label="Selections" tabIndex={0}>
            <li className="muted">{described?.conditions.length ? "A row is removed when:" : "No row is removed."}</li>
            {described?.conditions.map((line, index) => (
              <li key={index}>{line}</li>
            ))}
          </ul>
        )}
      </Section>
      <Section title={only?.name ?? `${countOf(selected.length, "column")} selected`}>
        {!name && (
          <p className="muted">
            {only
              ? "Identifiers and unused columns have no statistics. Select another column."
              : "Select one column to see its statistics and filter its values."}
          </p>
        )}
        {statistics?.kind === "discrete" && <StateFilter statistics={statistics} {...filtering} />}
        {statistics?.kind === "continuous" && <RangeFilter key={name} statistics={statistics} {...filtering} />}
      </Section>
      <MissingValues {...props} statistics={statistics} />
      <Information overview={overview} />
    </>
  );
}
