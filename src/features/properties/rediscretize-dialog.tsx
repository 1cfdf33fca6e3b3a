import { useState, type ReactElement } from "react";
import type { Dataset } from "../../engine/data/dataset.ts";
import { METHODS } from "../../engine/data/prepare/discretize/methods.ts";
import {
  DEFAULT_DISCRETIZATION,
  discretizationSchema,
  MOST_INTERVALS,
  type Discretization,
} from "../../engine/data/prepare/recipe.ts";
import { variablesOf } from "../../engine/network/links.ts";
import type { NetworkNode } from "../../engine/network/network.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { MultiSelect, Segmented } from "../../ui/choices.tsx";
import { TextField } from "../../ui/fields.tsx";
import { MethodForm } from "../wizard/discretize/method-form.tsx";
import { JobDialog } from "./job-dialog.tsx";
import { rediscretize } from "./restating.ts";

const WAYS = [
  { value: "automatic", label: "By a method" },
  { value: "manual", label: "By hand" },
] as const;

/** The nodes whose columns are continuous. */
export function cuttableNodes({ network }: ModelRecord, data: Dataset): string[] {
  const variables = variablesOf(network.nodes, data.variables);
  return network.nodes
    .filter(({ thresholds }, node) => variables[node]?.values && (thresholds ?? variables[node].type === "continuous"))
    .map(({ name }) => name);
}

function typedCuts(text: string): Discretization | undefined {
  const thresholds = text
    .replaceAll("−", "-")
    .split(/[\s;]+/)
    .filter(Boolean)
    .map(Number);
  return thresholds.length > 0 ? discretizationSchema.safeParse({ method: "manual", thresholds }).data : undefined;
}

interface RediscretizeDialogProps {
  model: ModelRecord;
  data: Dataset;
  /** Without one, several nodes can be chosen, and the methods that work on several at once are offered. */
  node?: NetworkNode;
  onClose: () => void;
}

export function RediscretizeDialog({ model, data, node, onClose }: RediscretizeDialogProps): ReactElement {
  const cuttable = cuttableNodes(model, data);
  const [names, setNames] = useState(node ? [node.name] : cuttable);
  const [way, setWay] = useState<"automatic" | "manual">("automatic");
  const [method, setMethod] = useState(DEFAULT_DISCRETIZATION);
  const [text, setText] = useState(node?.thresholds?.join(" ") ?? "");
  const targets = model.network.nodes.map(({ name }) => name).filter((name) => !names.includes(name));
  const lacksTarget = METHODS[method.method].supervised && !targets.includes(method.target!);
  const asked = way === "manual" ? typedCuts(text) : lacksTarget ? undefined : method;
  const run = (): Promise<void> =>
    rediscretize(
      model,
      names.map((name) => [name, asked!]),
    );
  return (
    <JobDialog
      title={`Rediscretize ${node?.name ?? "nodes"}`}
      verb="Rediscretize"
      run={asked && names.length > 0 ? run : undefined}
      onClose={onClose}
    >
      {!node && (
        <MultiSelect
          label="Nodes"
          hint="The continuous nodes that get new intervals."
          values={names}
          choices={cuttable}
          onChange={setNames}
        />
      )}
      <Segmented label="How to cut" value={way} options={WAYS} onChange={setWay} />
      {way === "automatic" ? (
        <MethodForm value={method} targets={targets} singleVariable={node !== undefined} onChange={setMethod} />
      ) : (
        <TextField
          label="Thresholds"
          help="Rising numbers with spaces between them. Each belongs to the interval below it."
          error={
            asked || text === ""
              ? undefined
              : `Give up to ${MOST_INTERVALS - 1} rising numbers with spaces between them, as in 2.5 10.`
          }
          value={text}
          onChange={setText}
        />
      )}
      <p className="small muted">
        The tables that hold the new intervals are fitted again on {data.name}. The names, values and findings of the
        old ones no longer apply.
      </p>
    </JobDialog>
  );
}
