import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import { addState, removeState } from "../../engine/network/edit.ts";
import type { Network, NetworkNode } from "../../engine/network/network.ts";
import {
  changeQuantum,
  dissolveGroup,
  entangle,
  groupOf,
  presetAmplitudes,
  setAmplitudes,
  setCarried,
  sizesOf,
  tableOfAmplitudes,
  type GroupPreset,
} from "../../engine/network/quantum/edit.ts";
import { complexOf } from "../../engine/numeric/complex.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { MultiSelect, Segmented } from "../../ui/choices.tsx";
import { Checkbox, Select, TextField } from "../../ui/fields.tsx";
import { Row, Section, Stack } from "../../ui/layout.tsx";
import { editNetwork } from "../model/edits.ts";
import tables from "../model/model.module.css";
import { TableEditor } from "../model/table-editor.tsx";
import { setProperty } from "../properties/edits.ts";
import { AmplitudeEditor } from "./amplitude-editor.tsx";
import { DialSlider } from "./dial-slider.tsx";
import { dialsOf } from "./dials.ts";
import { GateEditor } from "./gate-editor.tsx";
import styles from "./quantum.module.css";

interface EditorProps {
  model: ModelRecord;
  node: NetworkNode;
}

const NOTHING = "nothing";

function StateNames({ model, node }: EditorProps): ReactElement {
  const { name, states } = node;
  return (
    <Row wrap>
      <span className="small muted">States</span>
      {states.map((label, state) => (
        <div key={state} className={tables.state}>
          <TextField
            label={`Name of state ${state + 1}`}
            hideLabel
            value={label}
            onCommit={(text) => setProperty(model, "stateName", { node: node.name, state: label }, text.trim())}
          />
          {states.length > 2 && (
            <IconButton
              icon={X}
              label={`Delete state ${label}`}
              onPress={() =>
                editNetwork(model, `Delete state ${label}`, (network) => removeState(network, name, state))
              }
            />
          )}
        </div>
      ))}
      <Button
        variant="quiet"
        icon={Plus}
        onPress={() => editNetwork(model, `Add a state to ${name}`, (network) => addState(network, name))}
      >
        Add state
      </Button>
    </Row>
  );
}

function GroupState({ model, node }: EditorProps): ReactElement {
  const { members, amplitudes } = groupOf(model.network, node.name)!;
  const presets: GroupPreset[] = [members.length === 2 ? "Bell" : "GHZ", "W"];
  const present = presets.find((preset) => {
    const row = presetAmplitudes(preset, sizesOf(model.network, members));
    return amplitudes.every((amplitude, cell) => Math.abs(complexOf(amplitude)[0] - row[cell % row.length]) < 1e-12);
  });
  return (
    <>
      <Row>
        <Segmented<GroupPreset | "custom">
          label="Joint state"
          value={present ?? "custom"}
          options={[
            ...presets.map((value) => ({ value, label: value })),
            { value: "custom", label: "Custom", disabled: present !== undefined },
          ]}
          onChange={(preset) =>
            preset !== "custom" &&
            editNetwork(model, `Prepare a ${preset} state`, (network) => entangle(network, members, preset))
          }
        />
        <p className="small muted">Columns are states of {members.join(", ")}. Type over them for a custom state.</p>
      </Row>
      <AmplitudeEditor model={model} node={node} />
    </>
  );
}

function OwnState({ model, node }: EditorProps): ReactElement {
  const { name, states } = node;
  const { gates, carries } = node.quantum!;
  const change = (network: Network, form: string): Network =>
    form === "gates"
      ? changeQuantum(network, name, { gates: [], amplitudes: undefined, phase: undefined })
      : setAmplitudes(network, name, tableOfAmplitudes(network, name));
  return (
    <>
      <Row>
        <Segmented
          label="Given by"
          value={gates ? "gates" : "amplitudes"}
          options={[
            { value: "gates", label: "Gates", disabled: states.length !== 2 },
            { value: "amplitudes", label: carries === undefined ? "Amplitudes" : "Custom matrix" },
          ]}
          onChange={(form) => editNetwork(model, `Give ${name} by ${form}`, (network) => change(network, form))}
        />
      </Row>
      {gates ? <GateEditor model={model} node={node} /> : <AmplitudeEditor model={model} node={node} />}
    </>
  );
}

/** Takes the place of the table of probabilities for a quantum or hybrid node. */
export default function QuantumEditor({ model, node }: EditorProps): ReactElement {
  const { name, parents } = node;
  const { carries, coherence, isMeasured } = node.quantum!;
  const group = groupOf(model.network, name);
  const isCarriedOn = model.network.nodes.some(({ quantum }) => quantum?.carries === name);

  function changePartners(partners: string[]): void {
    editNetwork(model, `Change what ${name} is entangled with`, (network) => {
      const apart = dissolveGroup(network, name);
      const members = network.nodes.map((each) => each.name).filter((each) => each === name || partners.includes(each));
      return partners.length === 0 ? apart : entangle(apart, members, "GHZ");
    });
  }

  return (
    <div className={styles.editor}>
      <Stack>
        {!group && parents.length > 0 && (
          <Select
            label="Carries"
            help="The parent whose system passes through the gates and becomes this node."
            value={carries === undefined ? NOTHING : `=${carries}`}
            options={[
              { value: NOTHING, label: "Nothing" },
              ...parents.map((parent) => ({ value: `=${parent}`, label: parent })),
            ]}
            onChange={(value) =>
              editNetwork(model, `Change what ${name} carries`, (network) =>
                setCarried(network, name, value === NOTHING ? undefined : value.slice(1)),
              )
            }
          />
        )}
        {carries === undefined && coherence === undefined && (
          <MultiSelect
            label="Entangled with"
            hint="These nodes and this one are prepared in one joint state."
            values={group?.members.filter((member) => member !== name) ?? []}
            choices={model.network.nodes.map((other) => other.name).filter((other) => other !== name)}
            onChange={changePartners}
          />
        )}
        {(isCarriedOn || isMeasured) && (
          <Checkbox
            label="Measured here"
            help="A detector reads it before it is carried on."
            checked={isMeasured ?? false}
            onChange={(isOn) =>
              editNetwork(model, `${isOn ? "Measure" : "Stop measuring"} ${name}`, (network) =>
                changeQuantum(network, name, { isMeasured: isOn || undefined }),
              )
            }
          />
        )}
        {coherence !== undefined && (
          <Stack gap={1}>
            <DialSlider model={model} name={name} dial={dialsOf(node).at(-1)!} />
            <p className="small muted">The chance that the quantum rule acts, rather than the table.</p>
          </Stack>
        )}
      </Stack>
      <Stack gap={2}>
        {group ? <GroupState model={model} node={node} /> : <OwnState model={model} node={node} />}
        {coherence === undefined ? (
          <StateNames model={model} node={node} />
        ) : (
          <Section title="Classical table">
            <TableEditor model={model} node={node} />
          </Section>
        )}
      </Stack>
    </div>
  );
}
