import { ChartLine, ChevronLeft, ChevronRight } from "lucide-react";
import { useCallback, useMemo, useState, type ReactElement } from "react";
import type { Dataset, Variable } from "../../engine/data/dataset.ts";
import { type TimeAxis, trackedVariables, type Trajectories } from "../../engine/data/panel/trajectories.ts";
import { panelColumns } from "../../engine/data/panel/visits.ts";
import { countOf } from "../../engine/wording.ts";
import { useDataset } from "../../project/datasets.ts";
import { setView, useCurrentDataset } from "../../project/store.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Segmented } from "../../ui/choices.tsx";
import { EmptyState, Loading, Notice } from "../../ui/feedback.tsx";
import { Checkbox, NumberField, TextField } from "../../ui/fields.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Row, Spacer } from "../../ui/layout.tsx";
import { Table } from "../../ui/table.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import { changeForm } from "../learn/form-store.ts";
import styles from "./panel.module.css";
import { TrajectoryChart } from "./trajectory-chart.tsx";

const AXES = [
  { value: "recorded", label: "As recorded" },
  { value: "rebased", label: "From first visit" },
  { value: "binned", label: "Binned" },
] as const;
const PAGE = 12;
const DAY_MS = 86_400_000;

function timeFormat({ timeScale, values, codes, states = [] }: Variable, axis: TimeAxis): (time: number) => string {
  if (axis === "recorded" && timeScale === "ranks") return (rank) => states[rank] ?? String(rank);
  if (axis === "recorded" && timeScale === "durations") {
    const labels = new Map(Array.from(values!, (time, row) => [time, states[codes![row]]]));
    return (time) => labels.get(time) ?? "";
  }
  if (axis === "recorded" && timeScale === "days")
    return (days) =>
      new Date(Math.round(days * DAY_MS))
        .toISOString()
        .slice(0, Number.isInteger(days) ? 10 : 16)
        .replace("T", " ");
  return (time) => `${Number(time.toPrecision(7))}${timeScale === "days" ? " days" : ""}`;
}

interface VisitTableProps {
  traced: Trajectories;
  subject: string;
  formatTime: (time: number) => string;
}

function VisitTable({ traced, subject, formatTime }: VisitTableProps): ReactElement | null {
  const line = traced.lines.find((own) => own.subject === subject);
  if (!line) return null;
  const columns = traced.variables.map((title, index) => ({
    title,
    numeric: true,
    value: (at: number) => (Number.isNaN(line.values[index][at]) ? null : line.values[index][at]),
  }));
  const time = {
    title: "Time",
    value: (at: number) => line.times[at],
    render: (at: number) => formatTime(line.times[at]),
  };
  return <Table label={`Visits of ${subject}`} rows={[...line.times.keys()]} columns={[time, ...columns]} />;
}

function Charts({ data, datasetId }: { data: Dataset; datasetId: string }): ReactElement {
  const [axis, setAxis] = useState<TimeAxis>("rebased");
  const [step, setStep] = useState<number>();
  const [isChange, setIsChange] = useState(false);
  const [wanted, setWanted] = useState<string>();
  const [search, setSearch] = useState("");
  const [count, setCount] = useState(PAGE);
  const all = useMemo(() => trackedVariables(data), [data]);
  const found = useMemo(() => all.filter((name) => name.toLowerCase().includes(search.toLowerCase())), [all, search]);
  const { latest, error } = useAsync(
    useCallback(async () => {
      const request = { data, variables: found.slice(0, count), axis, step, isChange, subject: wanted };
      return { axis, traced: await quickPool.run("panel", "trace", request) };
    }, [data, found, count, axis, step, isChange, wanted]),
  );
  if (error) return <Notice tone="danger">{error.message}</Notice>;
  if (!latest) return <Loading label="Following the subjects…" />;

  const { traced } = latest;
  const { subjects, lines, notes } = traced;
  const time = panelColumns(data).time!;
  const formatTime = timeFormat(time, latest.axis);
  const subject = wanted ?? subjects[0] ?? "";
  const place = subjects.indexOf(subject);
  const move = (by: number): void => setWanted(subjects.at((Math.max(place, 0) + by) % subjects.length));
  function learnWithStep(): void {
    changeForm(datasetId, { method: "glacial", parameters: { timeStep: step } });
    setView({ panel: "learn" });
  }
  return (
    <div className={styles.frame}>
      <Row wrap className={styles.toolbar}>
        <TextField
          label="Subject"
          selfEvident
          inline
          value={subject}
          onCommit={(name) => setWanted(name.trim() || undefined)}
        />
        <IconButton icon={ChevronLeft} label="Previous subject" onPress={() => move(-1)} />
        <IconButton icon={ChevronRight} label="Next subject" onPress={() => move(1)} />
        <Spacer />
        <Checkbox
          label="Changes only"
          hint="Subtracts each subject's first value."
          checked={isChange}
          onChange={setIsChange}
        />
        {all.length > PAGE && (
          <TextField
            label="Find a variable"
            hideLabel
            placeholder="Find a variable"
            value={search}
            onChange={setSearch}
          />
        )}
        <Segmented label="Time" value={axis} options={AXES} onChange={setAxis} />
      </Row>
      <div className={styles.scroller} tabIndex={0} role="region" aria-label="Charts">
        {latest.axis === "binned" && (
          <>
            <Row wrap className={styles.step}>
              <NumberField
                label={time.timeScale === "days" ? "Step in days" : "Step"}
                hint="Each visit goes to the nearest step, and visits in one step are averaged."
                inline
                min={0}
                placeholder={String(traced.step)}
                value={step}
                onChange={(chosen) => setStep(chosen || undefined)}
                onClear={() => setStep(undefined)}
              />
              {step !== undefined && <Button onPress={learnWithStep}>Use this step in Learn</Button>}
            </Row>
            <Notice>{notes.join(" ") || "Every visit falls on a step, so binning changes nothing."}</Notice>
          </>
        )}
        {place === -1 && wanted !== undefined && (
          <Notice tone="warning">
            No subject is called {wanted}
            {latest.axis === "binned" && ", or it has visits in only one step"}.
          </Notice>
        )}
        {found.length === 0 && <p className="muted">There is no such variable with numbers or ordered states.</p>}
        {lines.length > 0 && (
          <div className={styles.charts}>
            {traced.variables.map((name, index) => (
              <TrajectoryChart key={name} {...{ name, index, lines, subject, formatTime }} onPick={setWanted} />
            ))}
          </div>
        )}
        {found.length > count && (
          <Button variant="quiet" onPress={() => setCount(count + PAGE)}>
            Show more variables ({formatNumber(found.length - count)} left)
          </Button>
        )}
        <VisitTable traced={traced} subject={subject} formatTime={formatTime} />
      </div>
      <p role="status" aria-label="Cohort" className={styles.footer}>
        {countOf(subjects.length, "subject")} over {time.name}
        {lines.length < subjects.length && `, of which ${lines.length} are drawn`} · Click a line to follow its subject
      </p>
    </div>
  );
}

export default function TrajectoriesView(): ReactElement {
  const record = useCurrentDataset();
  const { data, error } = useDataset(record);
  if (error) {
    return (
      <EmptyState icon={ChartLine} title="The data set could not be read">
        {error}
      </EmptyState>
    );
  }
  return record && data ? <Charts data={data} datasetId={record.id} /> : <Loading label="Reading the data…" />;
}
