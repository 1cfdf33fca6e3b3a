import { Download } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { InferenceResult } from "../../engine/inference/query.ts";
import { countOf, listOf, inState } from "../../engine/wording.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import CurveChart from "../../ui/curve-chart.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { Select } from "../../ui/fields.tsx";
import { formatNumber, formatPercent } from "../../ui/format.ts";
import { Facts, Section, Stack } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { CircuitDiagram } from "./circuit-diagram.tsx";
import { exportQasm } from "./files.ts";
import styles from "./quantum.module.css";

interface Comparison {
  label: string;
  fitted: number;
  exact: number;
}

const pointsOf = (share: number): string => (100 * share).toFixed(2);
const gapOf = ({ fitted, exact }: Comparison): number => Math.abs(fitted - exact);

const COLUMNS: TableColumn<Comparison>[] = [
  { title: "State", value: ({ label }) => label },
  { title: "Circuit", numeric: true, value: ({ fitted }) => fitted, render: ({ fitted }) => formatPercent(fitted, 2) },
  { title: "Exact", numeric: true, value: ({ exact }) => exact, render: ({ exact }) => formatPercent(exact, 2) },
  { title: "Gap, points", numeric: true, value: gapOf, render: (row) => pointsOf(gapOf(row)) },
];

export function VariationalResult({ model, result }: { model: ModelRecord; result: InferenceResult }): ReactElement {
  const { circuits, exact, gap } = result.variational!;
  const [chosen, setChosen] = useState(0);
  const circuit = circuits[chosen] ?? circuits[0];
  if (!circuit) return <Notice>These nodes are all observed or set, so there is nothing to fit. Choose others.</Notice>;
  const rows = Object.entries(exact).flatMap(([node, shares]) =>
    Object.entries(shares).map(([state, share]) => ({
      label: inState(node, state),
      exact: share,
      fitted: result.marginals[node][state],
    })),
  );
  const iterations = countOf(circuit.losses.length, "iteration");
  return (
    <Stack gap={4}>
      <Stack gap={1}>
        <p role="status" aria-label="Largest gap">
          <strong>Largest gap to the exact answer: {pointsOf(gap)} percentage points</strong>
        </p>
        <p className="small muted">{result.warnings.slice(1).join(" ")}</p>
      </Stack>
      {circuits.length > 1 && (
        <Select
          label="Circuit"
          selfEvident
          inline
          value={String(circuits.indexOf(circuit))}
          options={circuits.map(({ nodes }, at) => ({
            value: String(at),
            label: `${at + 1} of ${circuits.length}: ${listOf(nodes, 4)}`,
          }))}
          onChange={(value) => setChosen(Number(value))}
        />
      )}
      <div className={styles.summary}>
        <CurveChart title="Loss" height={140} points={circuit.losses.map((value, at) => ({ step: at + 1, value }))} />
        <Facts
          rows={[
            ["Size", `${countOf(circuit.qubits, "qubit")}, ${countOf(circuit.layers, "layer")}`],
            ["Gates", `${circuit.gates}, with ${circuit.parameters.length} angles`],
            ["Settled", circuit.isConverged ? `after ${iterations}` : `not in ${iterations}`],
            ["Starts", circuit.starts],
            ["Divergence left", formatNumber(circuit.divergence, 2)],
            ["On unused codes", circuit.unusedMass > 0 ? formatPercent(circuit.unusedMass, 2) : undefined],
            ["Simulated on", circuit.backend === "webgpu" ? "WebGPU" : "CPU"],
          ]}
        />
      </div>
      <Section
        title="Trained circuit"
        actions={
          <Menu
            actions={[
              { label: "In Qiskit's qubit order", run: () => exportQasm(model, "qiskit", circuit) },
              { label: "In PennyLane's qubit order", run: () => exportQasm(model, "pennylane", circuit) },
            ]}
          >
            <Button variant="quiet" icon={Download}>
              OpenQASM 2
            </Button>
          </Menu>
        }
      >
        <CircuitDiagram circuit={circuit} />
      </Section>
      <Table label="Circuit against exact" columns={COLUMNS} rows={rows} />
    </Stack>
  );
}
