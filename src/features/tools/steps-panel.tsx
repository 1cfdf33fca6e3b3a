import { Ellipsis, TriangleAlert } from "lucide-react";
import { useEffect, useRef, type ReactElement } from "react";
import type { Graph } from "../../engine/graph/graph.ts";
import type { ToolId } from "../../engine/tools/parameters.ts";
import { TOOLS } from "../../engine/tools/registry.ts";
import type { PipelineRecord } from "../../project/records/pipeline.ts";
import { editItem, useItems } from "../../project/store.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Notice, Spinner } from "../../ui/feedback.tsx";
import { Select } from "../../ui/fields.tsx";
import { Stack } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { sizeOf } from "../canvas/describe.ts";
import { useComparable } from "../compare/graph-picker.tsx";
import { HelpLink } from "../help/help-link.tsx";
import { addStep, changeStep, moveStep, removeStep } from "./actions.ts";
import { graphAfter, runAgain, selectStep, type Stage } from "./evaluation.ts";
import { StepForm } from "./step-form.tsx";
import styles from "./tools.module.css";
import { usePipeline } from "./use-pipeline.ts";

const NONE = "none";
const TOOL_OPTIONS = Object.entries(TOOLS).map(([id, { label, group }]) => ({ value: id as ToolId, label, group }));
const STATUS_TEXTS = {
  off: "Switched off",
  running: "Working…",
  incomplete: "Needs a choice",
  failed: "Failed",
  cancelled: "Cancelled",
};

function summaryOf(stage: Stage | undefined): string {
  if (!stage) return "Waits for the steps above";
  const { outcome } = stage;
  return outcome.status === "done"
    ? (outcome.output.summary ?? sizeOf(graphAfter(stage)!))
    : STATUS_TEXTS[outcome.status];
}

interface StepProps {
  pipeline: PipelineRecord;
  index: number;
  stage?: Stage;
  graph: Graph;
  isSelected: boolean;
}

function Step({ pipeline, index, stage, graph, isSelected }: StepProps): ReactElement {
  const step = pipeline.steps[index];
  const { label } = TOOLS[step.tool];
  const outcome = stage?.outcome;
  const card = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isSelected) card.current?.scrollIntoView({ block: "nearest" });
  }, [isSelected]);
  const again = outcome?.status === "cancelled" && <Button onPress={() => runAgain(pipeline)}>Run again</Button>;
  return (
    <li ref={card} className={styles.step} aria-current={isSelected} data-off={step.isOff}>
      <div className={styles.heading}>
        <button
          type="button"
          className={styles.title}
          aria-expanded={isSelected}
          onClick={() => selectStep(isSelected ? undefined : step.id)}
        >
          <strong>
            {index + 1}. {label}
          </strong>
          <span className="small muted">{summaryOf(stage)}</span>
        </button>
        {outcome?.status === "running" && <Spinner />}
        {outcome?.status === "done" && Boolean(outcome.output.warnings?.length) && (
          <TriangleAlert className={styles.warning} aria-label="Has warnings" />
        )}
        <Menu
          actions={[
            { label: "Move up", disabled: index === 0, run: () => moveStep(pipeline, index, index - 1) },
            {
              label: "Move down",
              disabled: index === pipeline.steps.length - 1,
              run: () => moveStep(pipeline, index, index + 1),
            },
            {
              label: step.isOff ? "Switch on" : "Switch off",
              run: () => changeStep(pipeline, step, (draft) => void (draft.isOff = !step.isOff)),
            },
            { label: "Remove", danger: true, run: () => removeStep(pipeline, index) },
          ]}
        >
          <IconButton icon={Ellipsis} label={`Actions for step ${index + 1}`} />
        </Menu>
      </div>
      {isSelected && <StepForm pipeline={pipeline} step={step} graph={graph} />}
      {outcome && "message" in outcome && (
        <Notice tone={outcome.status === "failed" ? "danger" : "info"} action={again}>
          {outcome.message}
        </Notice>
      )}
    </li>
  );
}

export default function StepsPanel(): ReactElement | null {
  const shown = usePipeline();
  const graphs = useComparable();
  const datasets = useItems("dataset");
  if (!shown) return null;
  const { pipeline, stages, start, selectedId } = shown;
  const { steps, sourceId } = pipeline;
  const isSourceGone = sourceId !== undefined && !graphs.some(({ itemId }) => itemId === sourceId);
  return (
    <Stack>
      <Select
        label="Start from"
        hint="The graph that the first step gets. It is never changed."
        value={sourceId ?? NONE}
        error={isSourceGone ? "Its graph is gone, so the steps get an empty one. Choose another." : undefined}
        options={[
          ...graphs.map(({ itemId, name }) => ({ value: itemId, label: name })),
          { value: NONE, label: "An empty graph" },
        ]}
        onChange={(id) =>
          editItem(pipeline, "Change the first graph", (draft) => void (draft.sourceId = id === NONE ? undefined : id))
        }
      />
      {steps.some(({ tool, parameters }) => TOOLS[tool].usesData?.(parameters)) && (
        <Select
          label="Data set"
          hint="For the steps that fit, score or simulate from data."
          value={pipeline.datasetId}
          options={datasets.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={(id) => editItem(pipeline, "Change the data set", (draft) => void (draft.datasetId = id))}
        />
      )}
      {steps.length === 0 && (
        <p className="muted">
          Each step works on the graph that the one before it leaves. The graph that you start from is never changed.
        </p>
      )}
      <ol className={styles.steps} aria-label="Steps">
        {steps.map(({ id }, index) => (
          <Step
            key={id}
            pipeline={pipeline}
            index={index}
            stage={stages.find(({ stepId }) => stepId === id)}
            graph={(stages[index] ?? stages.at(-1))?.input ?? start}
            isSelected={id === selectedId}
          />
        ))}
      </ol>
      <Select
        label="Add a step"
        hideLabel
        placeholder="Add a step…"
        value={undefined}
        options={TOOL_OPTIONS}
        onChange={(tool) => addStep(pipeline, tool)}
      />
      <HelpLink page="network-tools.md">About network tools</HelpLink>
    </Stack>
  );
}
