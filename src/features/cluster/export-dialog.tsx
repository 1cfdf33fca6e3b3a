import { useState, type ReactElement } from "react";
import { MOST_TASKS } from "../../engine/cluster/bundle.ts";
import { MOST_REPLICATES } from "../../engine/discovery/bootstrap/bootstrap.ts";
import { countOf } from "../../engine/wording.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { NumberField } from "../../ui/fields.tsx";
import { formatDuration } from "../../ui/format.ts";
import { Columns, Stack } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { HelpLink } from "../help/help-link.tsx";
import { exportBundle, missingOf } from "./files.ts";

/** The search here may have used several cores, and a cluster's may be slower. */
const TIME_MARGIN = 10;
const FEWEST_MINUTES = 10;

export default function ExportDialog({ run, onClose }: { run: RunRecord; onClose: () => void }): ReactElement {
  const [wanted, setWanted] = useState(Math.max(1000, run.bootstrap?.wanted ?? 0));
  const [tasks, setTasks] = useState(20);
  const [chosenMinutes, setChosenMinutes] = useState<number>();
  const [memoryGigabytes, setMemoryGigabytes] = useState(4);
  const missing = missingOf(run, wanted).length;
  const seconds = Math.ceil(missing / tasks) * run.result!.seconds;
  const wallMinutes = chosenMinutes ?? Math.max(FEWEST_MINUTES, Math.ceil((TIME_MARGIN * seconds) / 60));
  const save = (): void =>
    attempt(() => exportBundle(run, wanted, { tasks, wallMinutes, memoryGigabytes }).then(onClose));
  return (
    <Dialog
      title="Export for a cluster"
      onClose={onClose}
      footer={
        <Button variant="primary" isDisabled={missing === 0} onPress={save}>
          Save the bundle
        </Button>
      }
    >
      <Stack>
        <p className="muted">
          The zip holds your data, this run's settings and a Slurm script. Drop its result files here to add them to the
          bootstrap.
        </p>
        <Columns>
          <NumberField
            label="Replicates in all"
            help="With those done here."
            integer
            min={1}
            max={MOST_REPLICATES}
            value={wanted}
            onChange={setWanted}
          />
          <NumberField
            label="Tasks"
            help="Each uses one core."
            integer
            min={1}
            max={MOST_TASKS}
            value={tasks}
            onChange={setTasks}
          />
        </Columns>
        <Columns>
          <NumberField
            label="Wall time (minutes)"
            help="For each task."
            integer
            min={1}
            max={1e5}
            value={wallMinutes}
            onChange={setChosenMinutes}
          />
          <NumberField
            label="Memory (GB)"
            help="For each task."
            integer
            min={1}
            max={1e3}
            value={memoryGigabytes}
            onChange={setMemoryGigabytes}
          />
        </Columns>
        <p>
          {missing === 0
            ? "All of these replicates are done. Ask for more."
            : `${countOf(missing, "replicate")} to run. At this device's speed a task takes about ${formatDuration(seconds)}.`}
        </p>
        <HelpLink page="cluster.md">Running the bundle</HelpLink>
      </Stack>
    </Dialog>
  );
}
