import { Download, SkipBack, StepForward } from "lucide-react";
import { useCallback, useMemo, useState, type ReactElement } from "react";
import { writeCsv } from "../../engine/formats/csv.ts";
import type { Marginals } from "../../engine/inference/query.ts";
import type { TemporalLink } from "../../engine/inference/temporal/links.ts";
import { MOST_STEPS } from "../../engine/inference/temporal/simulate.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { editItem, useOpenItem } from "../../project/store.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Loading, Notice, ProgressBar } from "../../ui/feedback.tsx";
import { NumberField, Slider } from "../../ui/fields.tsx";
import { download } from "../../ui/files.ts";
import { Disclosure, Spacer, Stack } from "../../ui/layout.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import { HelpLink } from "../help/help-link.tsx";
import styles from "./dynamics.module.css";
import { LinkEditor } from "./link-editor.tsx";
import { linksOf } from "./links.ts";
import { MarginalChart } from "./marginal-chart.tsx";
import { TimedEvidence } from "./timed-evidence.tsx";

const USUAL_LAST_STEP = 20;
const PAGE = 12;

function exportMarginals({ name }: ModelRecord, marginals: readonly Marginals[]): void {
  const rows = marginals.flatMap((all, step) =>
    Object.entries(all).flatMap(([node, shares]) =>
      Object.entries(shares).map(([state, share]) => [step, node, state, share]),
    ),
  );
  download(`${name} over time.csv`, writeCsv([["step", "node", "state", "probability"], ...rows]), "text/csv");
}

function Simulation({ model, links }: { model: ModelRecord; links: TemporalLink[] }): ReactElement {
  const { network, scenarios } = model;
  const timed = useMemo(
    () => (scenarios ?? []).filter(({ step }) => step !== undefined).sort((a, b) => a.step! - b.step!),
    [scenarios],
  );
  const lastStep = model.lastStep ?? Math.min(MOST_STEPS, Math.max(USUAL_LAST_STEP, timed.at(-1)?.step ?? 0));
  const [chosenStep, setChosenStep] = useState(Infinity);
  const [charts, setCharts] = useState(PAGE);
  const [fraction, setFraction] = useState<number>();
  const { value, error, isLoading } = useAsync(
    useCallback(
      (signal) =>
        quickPool.run(
          "inference",
          "simulateSteps",
          { network, links, lastStep, scenarios: timed },
          { signal, onProgress: (progress) => setFraction(progress.fraction) },
        ),
      [network, links, lastStep, timed],
    ),
  );
  const step = Math.min(chosenStep, lastStep);
  const plotted = network.nodes.filter(
    ({ name }) => links.some(({ current }) => current === name) || !links.some(({ previous }) => previous === name),
  );
  const observedAt = (node: string): number[] => [
    ...new Set(timed.filter((one) => Object.hasOwn({ ...one.evidence, ...one.do }, node)).map((one) => one.step!)),
  ];
  return (
    <>
      <TimedEvidence model={model} timed={timed} />
      <div className={styles.stepping}>
        <IconButton icon={SkipBack} label="Back to step 0" onPress={() => setChosenStep(0)} />
        <IconButton
          icon={StepForward}
          label="Next step"
          isDisabled={step === lastStep}
          onPress={() => setChosenStep(step + 1)}
        />
        <Slider
          label="Step"
          selfEvident
          inline
          min={0}
          max={lastStep}
          step={1}
          value={step}
          onChange={(next) => setChosenStep(next === lastStep ? Infinity : next)}
        />
        <Spacer />
        <div className={styles.last}>
          <NumberField
            label="Last step"
            hint="The network is run from step 0 to this one."
            inline
            integer
            min={1}
            max={MOST_STEPS}
            value={lastStep}
            onChange={(next) => editItem(model, "Change the last step", (draft) => void (draft.lastStep = next))}
          />
        </div>
        <IconButton
          icon={Download}
          label="Download the probabilities (CSV)"
          isDisabled={!value}
          onPress={() => exportMarginals(model, value!.marginals)}
        />
      </div>
      {error && <Notice tone="danger">{error.message}</Notice>}
      {isLoading &&
        (fraction === undefined ? (
          <Loading label="Simulating…" />
        ) : (
          <ProgressBar label="Simulating" fraction={fraction} />
        ))}
      {value?.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {value && (
        <div className={styles.charts}>
          {plotted.slice(0, charts).map((node) => (
            <MarginalChart
              key={node.name}
              node={node}
              marginals={value.marginals.slice(0, step + 1)}
              lastStep={lastStep}
              observed={observedAt(node.name)}
            />
          ))}
        </div>
      )}
      {value && plotted.length > charts && (
        <Button onPress={() => setCharts(charts + PAGE)}>Show more ({plotted.length - charts} left)</Button>
      )}
      <p className="small muted">
        Each step knows the evidence listed here up to that step, and none from later. A dashed line marks a finding on
        that node.
      </p>
    </>
  );
}

function OverTime({ model }: { model: ModelRecord }): ReactElement {
  const { network, temporalLinks } = model;
  const links = useMemo(() => linksOf({ network, temporalLinks }), [network, temporalLinks]);
  const [startsUnlinked] = useState(links.length === 0);
  return (
    <div className={styles.view}>
      <Stack>
        {links.length === 0 && (
          <Notice>
            To run step by step, a network holds a variable twice: as it was a step ago, and as it is now. Link each
            such pair below. Names like Level@t-1 and Level@t link themselves, and Fit network makes them from a graph
            learned over time.
          </Notice>
        )}
        <Disclosure title={`Carried from step to step (${links.length})`} startsOpen={startsUnlinked}>
          <LinkEditor model={model} links={links} />
        </Disclosure>
        {links.length > 0 && <Simulation model={model} links={links} />}
        <HelpLink page="networks-over-time.md">About networks over time</HelpLink>
      </Stack>
    </div>
  );
}

export default function TimeView(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "model" ? <OverTime model={item} /> : null;
}
