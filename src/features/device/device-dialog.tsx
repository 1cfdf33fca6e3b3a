import { useEffect, useState, type ReactElement } from "react";
import { findGpu } from "../../engine/compute/device.ts";
import type { Backend } from "../../engine/run.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { formatDuration, formatNumber } from "../../ui/format.ts";
import { Stack } from "../../ui/layout.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { useAsync } from "../../ui/use-async.ts";
import { WorkerPool } from "../../workers/pool.ts";
import type { TrialName } from "../../workers/tasks/device.ts";

const LABELS: Record<TrialName, string> = {
  search: "FGES on 4,000 variables",
  training: "GLACIAL, 100 steps on 300 subjects",
  sampling: "200,000 samples of 30 nodes",
  circuit: "10 iterations on 16 qubits",
};
const NAMES = Object.keys(LABELS) as TrialName[];

/** Seconds, or why there are none. */
type Times = Partial<Record<Backend, number | "Measuring…" | "Not available">>;

/** A worker of its own, so that closing the dialog stops a measurement and no job. */
const pool = new WorkerPool(1);

function verdictOf({ wasm, webgpu }: Times = {}): string | undefined {
  if (typeof wasm !== "number" || typeof webgpu !== "number") return undefined;
  return `${wasm <= webgpu ? "Processor" : "Graphics card"}, ${formatNumber(Math.max(wasm / webgpu, webgpu / wasm), 2)}×`;
}

export default function DeviceDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { value: gpu, isLoading } = useAsync(findGpu);
  const [times, setTimes] = useState<Partial<Record<TrialName, Times>>>({});
  const [isBusy, setIsBusy] = useState(false);
  useEffect(() => () => pool.close(), []);

  async function measure(names: TrialName[]): Promise<void> {
    for (const name of names) {
      for (const backend of ["wasm", "webgpu"] as const) {
        const note = (time: Times[Backend]): void =>
          setTimes((all) => ({ ...all, [name]: { ...all[name], [backend]: time } }));
        note("Measuring…");
        const seconds = await pool.run("device", "measure", { name, backend }).finally(() => note(undefined));
        note(seconds ?? "Not available");
      }
    }
  }
  function start(names: TrialName[]): void {
    setIsBusy(true);
    attempt(() => measure(names).finally(() => setIsBusy(false)));
  }
  const timeColumn = (title: string, backend: Backend): TableColumn<TrialName> => ({
    title,
    numeric: true,
    value(name) {
      const time = times[name]?.[backend];
      return typeof time === "number" ? formatDuration(time) : time;
    },
  });
  const columns: TableColumn<TrialName>[] = [
    { title: "Work", value: (name) => LABELS[name] },
    timeColumn("Processor, one core", "wasm"),
    timeColumn("Graphics card", "webgpu"),
    { title: "Faster", value: (name) => verdictOf(times[name]) },
    {
      title: "Alone",
      value: () => "",
      render: (name) => (
        <Button aria-label={`Measure ${LABELS[name]}`} isDisabled={isBusy} onPress={() => start([name])}>
          Measure
        </Button>
      ),
    },
  ];
  return (
    <Dialog
      title="Measure this device"
      size="wide"
      onClose={onClose}
      footer={
        <Button variant="primary" isDisabled={isBusy} onPress={() => start(NAMES)}>
          Measure all
        </Button>
      }
    >
      <Stack>
        <p className="muted">
          Each kind of work runs twice on each back end, on made-up data, and the second run is timed. Closing this
          stops it.
        </p>
        {!isLoading && !gpu && <Notice>This browser offers no WebGPU, so only the processor is measured.</Notice>}
        {gpu && (
          <Notice tone={gpu.isSoftware ? "warning" : "info"}>
            The graphics adapter is {gpu.name}.
            {gpu.isSoftware && " It is emulated, so its times say nothing of a real card, and may be minutes."}
          </Notice>
        )}
        <Table label="Times" columns={columns} rows={NAMES} />
      </Stack>
    </Dialog>
  );
}
