import { X } from "lucide-react";
import type { ReactElement } from "react";
import { nodeNamed } from "../../engine/network/edit.ts";
import type { NetworkNode } from "../../engine/network/network.ts";
import { changeQuantum } from "../../engine/network/quantum/edit.ts";
import { CONTROL_COUNTS, hasAngle } from "../../engine/network/quantum/gates.ts";
import { GATE_NAMES, type Gate } from "../../engine/network/quantum/parts.ts";
import { inState } from "../../engine/wording.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { IconButton } from "../../ui/button.tsx";
import { Checkbox, NumberField, Select } from "../../ui/fields.tsx";
import { Row, Stack } from "../../ui/layout.tsx";
import { editNetwork } from "../model/edits.ts";
import { DEGREE, degreesOf } from "./notation.ts";
import styles from "./quantum.module.css";

const MEANINGS: Record<Gate["name"], string> = {
  I: "nothing",
  X: "flip",
  Y: "flip with a phase",
  Z: "phase of 180°",
  H: "beam splitter",
  S: "phase of 90°",
  T: "phase of 45°",
  P: "any phase",
  RX: "turn about x",
  RY: "turn about y",
  RZ: "turn about z",
  CNOT: "flip, with a control",
  CZ: "Z, with a control",
  Toffoli: "flip, with two controls",
};

/** The gates of a two-state node, in the order in which they act. */
export function GateEditor({ model, node }: { model: ModelRecord; node: NetworkNode }): ReactElement {
  const { gates = [], carries } = node.quantum!;
  const controllers = node.parents
    .map((parent) => nodeNamed(model.network, parent))
    .filter(({ name, states }) => name !== carries && states.length === 2);
  const options = GATE_NAMES.map((name) => ({
    value: name,
    label: `${name}: ${MEANINGS[name]}`,
    disabled: (CONTROL_COUNTS[name] ?? 0) > controllers.length,
  }));

  function edit(change: (present: Gate[]) => Gate[]): void {
    editNetwork(model, `Edit the gates of ${node.name}`, (network) =>
      changeQuantum(network, node.name, { gates: change(nodeNamed(network, node.name).quantum!.gates!) }),
    );
  }
  function gateNamed(name: Gate["name"], before?: Gate): Gate {
    const controls =
      name in CONTROL_COUNTS
        ? controllers.slice(0, CONTROL_COUNTS[name]).map((parent) => parent.name)
        : before?.controls;
    return { name, ...(hasAngle({ name }) && { angle: before?.angle ?? Math.PI / 2 }), ...(controls && { controls }) };
  }
  function controlled(gate: Gate, control: string, isOn: boolean): Gate {
    const others = (gate.controls ?? []).filter((other) => other !== control);
    const count = CONTROL_COUNTS[gate.name];
    // A gate whose name fixes the number of controls gives up its oldest.
    return { ...gate, controls: isOn ? [...others, control].slice(count ? -count : 0) : others };
  }

  return (
    <Stack gap={2} className={styles.gates}>
      <p className="small muted">
        The gates act in turn on {carries ?? `a fresh qubit in its first state, ${node.states[0]}`}.
      </p>
      {gates.map((gate, at) => (
        <Row key={at} wrap>
          <Select
            label={`Gate ${at + 1}`}
            hideLabel
            value={gate.name}
            options={options}
            onChange={(name) => edit((list) => list.with(at, gateNamed(name, list[at])))}
          />
          {gate.angle !== undefined && (
            <NumberField
              label="Degrees"
              hint="The angle of the turn or of the phase."
              inline
              value={degreesOf(gate.angle)}
              onChange={(degrees) => edit((list) => list.with(at, { ...list[at], angle: degrees * DEGREE }))}
            />
          )}
          {controllers.map(({ name, states }) => (
            <Checkbox
              key={name}
              label={`only if ${inState(name, states[1])}`}
              selfEvident
              checked={gate.controls?.includes(name) ?? false}
              onChange={(isOn) => edit((list) => list.with(at, controlled(list[at], name, isOn)))}
            />
          ))}
          <IconButton icon={X} label={`Remove gate ${at + 1}`} onPress={() => edit((list) => list.toSpliced(at, 1))} />
        </Row>
      ))}
      <Row>
        <Select
          label="Add a gate"
          hideLabel
          placeholder="Add a gate…"
          value={undefined}
          options={options}
          onChange={(name) => edit((list) => [...list, gateNamed(name)])}
        />
      </Row>
    </Stack>
  );
}
