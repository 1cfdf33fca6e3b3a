import { Download, Split, Workflow } from "lucide-react";
import { useCallback, useMemo, type ReactElement } from "react";
import { create } from "zustand";
import type { Dataset, Variable } from "../../engine/data/dataset.ts";
import type { GroupDifference } from "../../engine/discovery/spline/fit/tables.ts";
import { writeCsv } from "../../engine/formats/csv.ts";
import { arc, edgeKey, type Graph } from "../../engine/graph/graph.ts";
import { countOf } from "../../engine/wording.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { addItem, openItem, useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { MultiSelect } from "../../ui/choices.tsx";
import { EmptyState, Loading, Notice } from "../../ui/feedback.tsx";
import { NumberField, optionsOf, Select } from "../../ui/fields.tsx";
import { download } from "../../ui/files.ts";
import { formatNumber } from "../../ui/format.ts";
import { Row, Stack } from "../../ui/layout.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import type { GroupComparison } from "../../workers/tasks/splines.ts";
import { useCanvasDecoration } from "../canvas/canvas-store.ts";
import { dataOf } from "../runs/execute.ts";
import { splineDetailsOf } from "./details.ts";
import { differenceDecoration } from "./differences.ts";

interface GroupForm {
  column?: string;
  groups?: string[][];
  least?: number;
}

/** By the id of the run, so that a look at an edge does not lose the choices. */
const useGroupForms = create<Record<string, GroupForm | undefined>>(() => ({}));
const MOST_LABELS = 1000;

const COLUMNS: TableColumn<GroupDifference>[] = [
  { title: "Edge", value: ({ from, to }) => `${from} → ${to}` },
  {
    title: "ΔECv",
    numeric: true,
    value: ({ difference }) => difference,
    render: ({ difference }) => formatNumber(difference, 3),
  },
  { title: "Higher in", value: ({ first, second }) => (first > second ? "A" : first < second ? "B" : "–") },
];

function labelsOf({ type, states, values }: Variable): string[] {
  if (type === "continuous") return [];
  return (
    states ??
    [...new Set(values)]
      .filter((value) => !Number.isNaN(value))
      .sort((a, b) => a - b)
      .map(String)
  );
}

function Differences({
  run,
  comparison,
  least: given,
  onLeast,
}: {
  run: RunRecord;
  comparison: GroupComparison;
  least?: number;
  onLeast: (least: number) => void;
}): ReactElement {
  const { differences, sizes } = comparison;
  const least = given ?? Number(((differences[0]?.difference ?? 0) / 2).toPrecision(1));
  const large = useMemo(() => differences.filter(({ difference }) => difference >= least), [differences, least]);
  const details = splineDetailsOf(run)!;
  useCanvasDecoration(useMemo(() => differenceDecoration(large, details), [large, details]));
  if (differences.length === 0) return <Notice>The graph has no edge into a continuous variable to compare.</Notice>;

  function keep(): void {
    const keys = new Set(large.map(({ from, to }) => edgeKey(arc(from, to))));
    const ends = new Set(large.flatMap(({ from, to }) => [from, to]));
    const { nodes, edges } = run.graph!;
    const graph: Graph = {
      ...run.graph,
      nodes: nodes.filter((node) => ends.has(node)),
      edges: edges.filter((edge) => keys.has(edgeKey(edge))),
    };
    openItem(addItem({ kind: "graph", name: `${run.name}, differences`, datasetId: run.datasetId, graph }));
  }
  function save(): void {
    const rows = differences.map(({ from, to, first, second, difference }) => [from, to, first, second, difference]);
    download(
      `${run.name} groups.csv`,
      writeCsv([["from", "to", "mean in A", "mean in B", "difference"], ...rows]),
      "text/csv",
    );
  }
  return (
    <>
      <NumberField
        label="Least difference (ΔECv)"
        help={`Marks ${large.length} of ${countOf(differences.length, "edge")}. Samples: ${formatNumber(sizes[0])} in A, ${formatNumber(sizes[1])} in B.`}
        min={0}
        value={least}
        onChange={onLeast}
      />
      <Table
        label="Differences in contribution"
        columns={COLUMNS}
        rows={differences}
        isSelected={({ difference }) => difference >= least}
      />
      <p className="small muted">
        ΔECv is in the units of each edge's effect. Both groups share the curves, so it shows where their causes differ.
        It is no test of significance.
      </p>
      <Row wrap>
        <Button icon={Workflow} isDisabled={large.length === 0} onPress={keep}>
          Keep as a graph
        </Button>
        <Button icon={Download} onPress={save}>
          Save as CSV
        </Button>
      </Row>
    </>
  );
}

function Groups({ run, data }: { run: RunRecord; data: Dataset }): ReactElement {
  const form = useGroupForms((forms) => forms[run.id]);
  const change = (part: GroupForm): void => useGroupForms.setState({ [run.id]: { ...form, ...part } });
  const columns = useMemo(
    () =>
      data.variables
        .map((variable) => ({ name: variable.name, labels: labelsOf(variable), isNode: variable.type !== "unused" }))
        .filter(({ labels }) => labels.length > 1 && labels.length <= MOST_LABELS)
        .sort((a, b) => a.labels.length - b.labels.length || Number(a.isNode) - Number(b.isNode)),
    [data],
  );
  const column = columns.find(({ name }) => name === form?.column) ?? columns.at(0);
  const chosen = form?.groups;
  const groups = useMemo(() => chosen ?? column?.labels.slice(0, 2).map((label) => [label]) ?? [], [chosen, column]);
  const { job, graph } = run;
  const isComplete = column !== undefined && groups.every((labels) => labels.length > 0);
  const { value, error } = useAsync(
    useCallback(
      () =>
        isComplete
          ? quickPool.run("splines", "groupDifferences", { data, job, graph: graph!, column: column.name, groups })
          : undefined,
      [isComplete, data, job, graph, column, groups],
    ),
  );
  if (!column) {
    return (
      <EmptyState icon={Split} title="Nothing to group by">
        Add a column of labels, such as treated and control, to the table. It can stay unused in the search.
      </EmptyState>
    );
  }
  return (
    <Stack>
      <p className="muted">Which edges contribute differently in two groups of samples?</p>
      <Select
        label="Group by"
        hint="The column whose labels put each sample in a group."
        value={column.name}
        options={optionsOf(columns.map(({ name }) => name))}
        onChange={(name) => change({ column: name, groups: undefined, least: undefined })}
      />
      {["Group A", "Group B"].map((label, index) => (
        <MultiSelect
          key={label}
          label={label}
          hint="The samples with any of these labels."
          values={groups[index]}
          choices={column.labels}
          onChange={(labels) =>
            change({
              groups: groups.map((old, at) => (at === index ? labels : old.filter((one) => !labels.includes(one)))),
            })
          }
        />
      ))}
      {!isComplete ? (
        <Notice>Give each group at least one label.</Notice>
      ) : error ? (
        <Notice tone="danger">{error.message}</Notice>
      ) : value ? (
        <Differences run={run} comparison={value} least={form?.least} onLeast={(least) => change({ least })} />
      ) : (
        <Loading label="Fitting the curves…" />
      )}
    </Stack>
  );
}

function Loaded({ run }: { run: RunRecord }): ReactElement {
  const { latest: data, error } = useAsync(useCallback(() => dataOf(run), [run]));
  if (error) return <Notice tone="danger">{error.message}</Notice>;
  return data ? <Groups run={run} data={data} /> : <Loading label="Reading the data…" />;
}

export default function GroupsPanel(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "run" ? <Loaded run={item} /> : null;
}
