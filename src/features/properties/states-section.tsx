import { Combine, Scissors } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { Dataset } from "../../engine/data/dataset.ts";
import { isNumericNode, stateValues } from "../../engine/inference/state-values.ts";
import type { NetworkNode } from "../../engine/network/network.ts";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { NumberField, Select, TextField } from "../../ui/fields.tsx";
import { Row, Section } from "../../ui/layout.tsx";
import { setProperty } from "./edits.ts";
import { MergeDialog } from "./merge-dialog.tsx";
import styles from "./properties.module.css";
import { cuttableNodes, RediscretizeDialog } from "./rediscretize-dialog.tsx";

export function StatesSection({
  model,
  node,
  data,
}: {
  model: ModelRecord;
  node: NetworkNode;
  data?: Dataset;
}): ReactElement {
  const [dialog, setDialog] = useState<"merge" | "cut">();
  const { name, states, filteredState } = node;
  const values = isNumericNode(node) ? stateValues(node) : undefined;
  const onClose = (): void => setDialog(undefined);

  function rowOf(state: string, index: number): ReactElement {
    const target = { node: name, state };
    const value = values?.[index] ?? NaN;
    return (
      <div key={index} className={styles.state}>
        <TextField
          label={`Name of ${state}`}
          hideLabel
          value={state}
          onCommit={(text) => setProperty(model, "stateName", target, text.trim())}
        />
        <TextField
          label={`Long name of ${state}`}
          hideLabel
          value={node.longNames?.[index] ?? ""}
          onCommit={(text) => setProperty(model, "longName", target, text.trim())}
        />
        <NumberField
          label={`Value of ${state}`}
          hideLabel
          disabled={index === filteredState}
          value={
            Number.isNaN(value)
              ? undefined
              : node.hasOwnValues
                ? Number(value.toPrecision(10))
                : Number(value.toPrecision(4))
          }
          onChange={(number) => setProperty(model, "stateValue", target, number)}
        />
      </div>
    );
  }

  function chooseFiltered(choice: string): void {
    const state = states[choice === "none" ? filteredState! : Number(choice)];
    setProperty(model, "filtered", { node: name, state }, choice !== "none");
  }

  return (
    <Section
      title="States"
      actions={
        node.hasOwnValues && (
          <Button
            variant="quiet"
            onPress={() => setProperty(model, "stateValue", { node: name, state: states[0] }, undefined)}
          >
            Reset values
          </Button>
        )
      }
    >
      <div className={styles.states}>
        <div className={styles.state} aria-hidden>
          <span>Name</span>
          <span>Long name</span>
          <span>Value</span>
        </div>
        {states.map(rowOf)}
      </div>
      {!node.thresholds && (
        <Select
          label="Filtered state"
          help="It means that no value can exist, so means and searches leave it out."
          value={String(filteredState ?? "none")}
          options={[
            { value: "none", label: "None" },
            ...states.map((label, index) => ({ value: String(index), label })),
          ]}
          onChange={chooseFiltered}
        />
      )}
      <Row wrap>
        <Button
          icon={Combine}
          isDisabled={(filteredState ?? states.length) < 2 || isQuantum(model.network)}
          onPress={() => setDialog("merge")}
        >
          Merge states
        </Button>
        {data && cuttableNodes(model, data).includes(name) && (
          <Button icon={Scissors} onPress={() => setDialog("cut")}>
            Rediscretize
          </Button>
        )}
      </Row>
      {dialog === "merge" && <MergeDialog {...{ model, node, data, onClose }} />}
      {dialog === "cut" && data && <RediscretizeDialog {...{ model, node, data, onClose }} />}
    </Section>
  );
}
