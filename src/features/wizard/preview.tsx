import { CircleDashed, FileX } from "lucide-react";
import { useCallback, useMemo, useState, type ReactElement } from "react";
import { TYPE_LABELS } from "../../engine/data/variable-type.ts";
import { countOf } from "../../engine/wording.ts";
import { DataGrid, type GridColumn, type GridWindow } from "../../ui/data-grid.tsx";
import { EmptyState, Loading, Notice } from "../../ui/feedback.tsx";
import { TextField } from "../../ui/fields.tsx";
import type { HeadPreview, Overview } from "../../workers/import-overview.ts";
import type { ImportSession } from "./step-props.ts";
import { TYPE_STYLES } from "./types/type-styles.ts";
import { LARGE_BYTES, type ImportState } from "./use-import.ts";
import styles from "./wizard.module.css";

const MOST_NOTICES = 30;

interface SelectionProps {
  selection?: ReadonlySet<number>;
  onSelectionChange?: (selection: Set<number>) => void;
  flagsGaps?: boolean;
}

/** The table as it will be imported, under what the user should know about it. */
export function Preview({ state, ...selecting }: SelectionProps & { state: ImportState }): ReactElement {
  const { session, overview, head, error } = state;
  const isStale = state.isReading && session.source.blob.size > LARGE_BYTES;
  let content: ReactElement = <Loading label="Reading the file…" />;
  if (overview && !isStale) content = <WholeTable session={session} overview={overview} {...selecting} />;
  else if (error)
    content = (
      <EmptyState icon={FileX} title="No table to show">
        Nothing in your project has changed.
      </EmptyState>
    );
  else if (head) content = <FirstRows head={head} />;
  return <div className={styles.preview}>{content}</div>;
}

function FirstRows({ head }: { head: HeadPreview }): ReactElement {
  const columns = useMemo(() => head.names.map((name) => ({ name })), [head]);
  const loadCells = useCallback(
    ({ firstRow, rowCount, firstColumn, columnCount }: GridWindow) =>
      head.cells.slice(firstRow, firstRow + rowCount).map((row) => row.slice(firstColumn, firstColumn + columnCount)),
    [head],
  );
  return (
    <>
      <div className={styles.notices}>
        <Notice>These are the first {countOf(head.cells.length, "row")}. The rest is being read.</Notice>
      </div>
      <DataGrid label="Preview" rows={head.cells.length} columns={columns} loadCells={loadCells} />
    </>
  );
}

function WholeTable({
  session,
  overview,
  flagsGaps,
  ...selecting
}: SelectionProps & { session: ImportSession; overview: Overview }): ReactElement {
  const [search, setSearch] = useState("");
  const columns = useMemo(
    () =>
      overview.columns.map(({ name, type, isNumeric, missing }): GridColumn => ({
        name,
        subtitle: TYPE_LABELS[type],
        tone: TYPE_STYLES[type].colour,
        numeric: isNumeric,
        muted: type === "unused",
        icon: flagsGaps && missing > 0 && (
          <CircleDashed role="img" aria-label="has missing values" color="var(--warning)" />
        ),
      })),
    [overview, flagsGaps],
  );
  const loadCells = useCallback(
    async (window: GridWindow) => (overview.rows > 0 ? session.pool.run("import", "readCells", window) : []),
    [session, overview],
  );
  function find(text: string): void {
    setSearch(text);
    const wanted = text.trim().toLowerCase();
    if (wanted)
      selecting.onSelectionChange?.(
        new Set([...columns.keys()].filter((index) => columns[index].name.toLowerCase().includes(wanted))),
      );
  }

  const { warnings, facts } = overview;
  const notices = [
    ...warnings.map(({ message }) => ({ message, tone: "warning" as const })),
    ...(selecting.selection ? [] : facts.notes).map((message) => ({ message, tone: "info" as const })),
  ];
  return (
    <>
      {notices.length > 0 && (
        <div className={styles.notices} tabIndex={0} role="group" aria-label="Things to check">
          {notices.slice(0, MOST_NOTICES).map(({ message, tone }, index) => (
            <Notice key={index} tone={tone}>
              {message}
            </Notice>
          ))}
          {notices.length > MOST_NOTICES && (
            <p className="muted">The report lists {notices.length - MOST_NOTICES} more.</p>
          )}
        </div>
      )}
      {selecting.selection && (
        <div className={styles.toolbar}>
          <TextField
            label="Select columns by name"
            hideLabel
            type="search"
            placeholder="Select columns by name"
            value={search}
            onChange={find}
          />
          <span className="small muted truncate">
            Click a column. Ctrl+click adds, Shift+click extends, Ctrl+A takes all.
          </span>
        </div>
      )}
      <DataGrid label="Preview" rows={overview.rows} columns={columns} loadCells={loadCells} {...selecting} />
    </>
  );
}
