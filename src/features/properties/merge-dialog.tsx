import { useMemo, useState, type ReactElement } from "react";
import type { Dataset } from "../../engine/data/dataset.ts";
import {
  aggregateName,
  aggregatesBetween,
  correlationThresholds,
  stateCorrelations,
  type StateCorrelation,
} from "../../engine/data/prepare/aggregate.ts";
import { learningWeights } from "../../engine/data/prepare/learning-weights.ts";
import type { NetworkNode } from "../../engine/network/network.ts";
import { dataFor } from "../../engine/properties/carry.ts";
import { listOf } from "../../engine/wording.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Checkbox, NumberField, optionsOf, Select, TextField } from "../../ui/fields.tsx";
import { Columns, Disclosure, Row, Spacer } from "../../ui/layout.tsx";
import { JobDialog } from "./job-dialog.tsx";
import styles from "./properties.module.css";
import { mergeStates } from "./restating.ts";

interface MergeDialogProps {
  model: ModelRecord;
  node: NetworkNode;
  data?: Dataset;
  onClose: () => void;
}

/** Per state of the node, P(target state | state) − P(target state) in points. */
function differencesOf(
  { model, node, data }: MergeDialogProps,
  target: NetworkNode,
  state: number,
): StateCorrelation[] | undefined {
  const { variables } = dataFor(model.network, data!, (other) => other === node || other === target).data;
  const [own, other] = [node, target].map(({ name }) => variables.find((variable) => variable.name === name));
  return own && other && stateCorrelations(own, other, state, learningWeights(data!)).states;
}

export function MergeDialog(props: MergeDialogProps): ReactElement {
  const { model, node, data, onClose } = props;
  const [values, setValues] = useState<string[]>([]);
  const [name, setName] = useState("");
  const [count, setCount] = useState<number>();
  const [target, setTarget] = useState<{ node: NetworkNode; state: number }>();
  const differences = useMemo(() => target && differencesOf(props, target.node, target.state), [props, target]);
  const states = node.states.slice(0, node.filteredState);
  const others = model.network.nodes.filter((other) => other !== node);
  const toggle = (state: string, isOn: boolean): void =>
    setValues(states.filter((other) => (other === state ? isOn : values.includes(other))));
  const proposed =
    differences && count ? aggregatesBetween(differences, correlationThresholds(differences, count)) : undefined;
  const aggregates = proposed ?? (values.length > 1 ? [{ values, name: name.trim() || undefined }] : []);
  const run = (): Promise<void> => mergeStates(model, node.name, aggregates);
  return (
    <JobDialog
      title={`Merge states of ${node.name}`}
      verb="Merge"
      run={aggregates.length > 0 ? run : undefined}
      onClose={onClose}
    >
      <p className="muted">Tick the states that are to become one.</p>
      <div className={styles.choices}>
        {states.map((state, index) => {
          const difference = differences?.[index]?.difference ?? NaN;
          return (
            <Row key={state}>
              <Checkbox
                label={state}
                selfEvident
                disabled={proposed !== undefined}
                checked={proposed?.some((each) => each.values.includes(state)) ?? values.includes(state)}
                onChange={(isOn) => toggle(state, isOn)}
              />
              <Spacer />
              {Number.isFinite(difference) && (
                <span className="muted numeric">{`${difference < 0 ? "−" : "+"}${Math.abs(difference).toFixed(1)} points`}</span>
              )}
            </Row>
          );
        })}
      </div>
      <TextField
        label="Name of the merged state"
        placeholder={values.length > 1 ? aggregateName({ values }) : undefined}
        help="Findings and scenarios on the states that go will no longer apply."
        value={name}
        disabled={proposed !== undefined}
        onChange={setName}
      />
      {data && others.length > 0 && (
        <Disclosure title="Compare with a target">
          <Columns>
            <Select
              label="Target"
              hint="The node by which the states are compared."
              value={target?.node.name}
              options={optionsOf(others.map((other) => other.name))}
              onChange={(chosen) => setTarget({ node: others.find((other) => other.name === chosen)!, state: 0 })}
            />
            <Select
              label="Its state"
              hint="The state of the target whose share is compared."
              disabled={!target}
              value={target?.node.states[target.state]}
              options={optionsOf(target?.node.states ?? [])}
              onChange={(state) => setTarget({ node: target!.node, state: target!.node.states.indexOf(state) })}
            />
          </Columns>
          <p className="small muted">
            Shows how far each state moves the target's share in the data. Merge those that move it alike.
          </p>
          {differences && !node.thresholds && states.length > 2 && (
            <NumberField
              label="Or merge them automatically into"
              hint="The states that move the target most alike are merged, until this many are left."
              placeholder="A number of states"
              integer
              min={2}
              max={states.length - 1}
              help={proposed && `This makes ${listOf(proposed.map(aggregateName))}.`}
              value={count}
              onChange={setCount}
              onClear={() => setCount(undefined)}
            />
          )}
        </Disclosure>
      )}
    </JobDialog>
  );
}
