import type { ReactElement } from "react";
import { attributeNames, EDGE_SCORE, edgeAttributes } from "../../engine/graph/attributes.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import { checkLimit } from "../../engine/limits.ts";
import type { ToolParameterMeta } from "../../engine/tools/parameters.ts";
import { TOOLS } from "../../engine/tools/registry.ts";
import { countOf } from "../../engine/wording.ts";
import type { PipelineRecord, PipelineStep } from "../../project/records/pipeline.ts";
import { findItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { MultiSelect } from "../../ui/choices.tsx";
import { optionsOf, Select, TextField } from "../../ui/fields.tsx";
import { pickFiles } from "../../ui/files.ts";
import { Disclosure, Stack } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { useComparable } from "../compare/graph-picker.tsx";
import { fieldsOf, type ParameterField } from "../learn/parameter-fields.ts";
import { ParameterInput } from "../learn/parameter-input.tsx";
import { changeStep } from "./actions.ts";

const FILES = "files";
const collator = new Intl.Collator("en", { numeric: true });

interface FormProps {
  pipeline: PipelineRecord;
  step: PipelineStep;
  /** The graph that reaches the step, or the latest before it. */
  graph: Graph;
}

/** The graph of the project, or the files, that a tool takes beside its own graph. */
function OtherField({ pipeline, step }: FormProps): ReactElement {
  const { what, label } = TOOLS[step.tool].takes!;
  const graphs = useComparable().filter(
    ({ itemId }) => what === "graph" || (what === "networks" && findItem("run", itemId)?.bootstrap?.replicates),
  );
  const filesLabel = step.files && (step.files.length === 1 ? step.files[0].name : countOf(step.files.length, "file"));
  const options = [
    ...graphs.map(({ itemId, name }) => ({ value: itemId, label: name })),
    ...(filesLabel ? [{ value: FILES, label: filesLabel }] : []),
  ];
  const take = (other: Pick<PipelineStep, "otherId" | "files">): void =>
    changeStep(pipeline, step, (draft) => void Object.assign(draft, { otherId: undefined, files: undefined }, other));
  async function pick(): Promise<void> {
    const picked = await pickFiles({ multiple: what !== "graph" });
    if (picked.length === 0) return;
    checkLimit(
      "sourceBytes",
      picked.reduce((sum, { size }) => sum + size, 0),
      picked[0].name,
    );
    // Copied, since a picked file stops being readable once it changes on disk.
    take({
      files: await Promise.all(
        picked.map(async (file) => ({ name: file.name, blob: new Blob([await file.arrayBuffer()]) })),
      ),
    });
  }
  return (
    <Stack gap={2}>
      {options.length > 0 && (
        <Select
          label={label}
          selfEvident
          value={step.files ? FILES : step.otherId}
          options={options}
          onChange={(otherId) => otherId !== FILES && take({ otherId })}
        />
      )}
      <Button onPress={() => attempt(pick)}>{what === "graph" ? "Choose a file…" : "Choose files…"}</Button>
    </Stack>
  );
}

function Parameter({
  pipeline,
  step,
  graph,
  field,
  value,
}: FormProps & { field: ParameterField & ToolParameterMeta; value: unknown }): ReactElement {
  const set = (next: unknown): void =>
    changeStep(pipeline, step, (draft) => void (draft.parameters[field.name] = next));
  const { title: label, description, picks } = field;
  if (picks === "nodes")
    return (
      <MultiSelect
        label={label}
        help={description}
        values={value as string[]}
        choices={graph.nodes.toSorted(collator.compare)}
        onChange={set}
      />
    );
  if (picks === "node")
    return (
      <Select
        label={label}
        help={description}
        value={value as string}
        options={optionsOf(graph.nodes.toSorted(collator.compare))}
        onChange={set}
      />
    );
  if (picks === "property") {
    const single = graph.edges.map((edge) =>
      Object.fromEntries(Object.entries(edgeAttributes(edge)).filter(([, own]) => !Array.isArray(own))),
    );
    const options = [...new Set([value as string, ...attributeNames(single)])].map((name) => ({
      value: name,
      label: name === EDGE_SCORE ? "Strength (edgeScore)" : name,
    }));
    return <Select label={label} help={description} value={value as string} options={options} onChange={set} />;
  }
  if (field.type !== undefined && !Array.isArray(field.type))
    return <ParameterInput field={field} value={value} onChange={set} />;
  const parse = (text: string): number | string =>
    text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text.trim();
  return <TextField label={label} help={description} value={String(value)} onCommit={(text) => set(parse(text))} />;
}

export function StepForm(props: FormProps): ReactElement {
  const tool = TOOLS[props.step.tool];
  const values = { ...tool.parameters.parse({}), ...props.step.parameters };
  const fields = fieldsOf(tool, values);
  const inputs = (isAdvanced: boolean): ReactElement[] =>
    fields
      .filter(({ advanced = false }) => advanced === isAdvanced)
      .map((field) => <Parameter key={field.name} {...props} field={field} value={values[field.name]} />);
  return (
    <Stack>
      <p className="small muted">{tool.description}</p>
      {tool.takes && <OtherField {...props} />}
      {inputs(false)}
      {fields.some(({ advanced }) => advanced) && <Disclosure title="Advanced">{inputs(true)}</Disclosure>}
    </Stack>
  );
}
