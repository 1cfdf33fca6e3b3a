import { Cpu } from "lucide-react";
import type { ReactElement } from "react";
import { useJobs } from "../project/jobs.ts";
import { useSettings, type Settings } from "../project/settings.ts";
import { Button } from "../ui/button.tsx";
import { Menu } from "../ui/menu.tsx";
import { jobPool } from "../workers/pool.ts";

const CHOICES: readonly [Settings["backend"], string][] = [
  ["auto", "Automatic: the faster for each job"],
  ["wasm", "Processor (SIMD)"],
  ["webgpu", "Graphics card (WebGPU)"],
];

/** Names the back end that the latest job really ran on, and lets the user force one. */
export function ComputeBadge(): ReactElement {
  const chosen = useSettings((settings) => settings.backend);
  const used = useJobs((jobs) => jobs.findLast((job) => job.backend)?.backend);
  const name = (used ?? chosen) === "webgpu" ? "WebGPU" : `SIMD ×${jobPool.size}`;
  const actions = CHOICES.map(([backend, label]) => ({
    label,
    checked: backend === chosen,
    disabled: backend === "webgpu" && !("gpu" in navigator),
    run: () => useSettings.setState({ backend }),
  }));
  return (
    <Menu actions={actions}>
      <Button variant="quiet" icon={Cpu} aria-label={`Compute: ${name}`}>
        {name}
      </Button>
    </Menu>
  );
}
