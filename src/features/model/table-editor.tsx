import { Plus, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { addState, nodeNamed, removeState, setProbability } from "../../engine/network/edit.ts";
import type { NetworkNode } from "../../engine/network/network.ts";
import { statesOfRow } from "../../engine/network/tables.ts";
import { countOf, inState } from "../../engine/wording.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Row, Spacer, Stack } from "../../ui/layout.tsx";
import { setProperty } from "../properties/edits.ts";
import { editNetwork } from "./edits.ts";
import styles from "./model.module.css";

const CELLS_PER_PAGE = 300;

/** Reads "0.25", "0,25" or "25%". NaN for anything else. */
function probabilityIn(text: string): number {
  const [, digits, percent] = /^\s*([\d.,]+(?:e[+-]?\d+)?)\s*(%?)\s*$/i.exec(text) ?? [];
  const number = Number(digits?.replace(",", "."));
  return percent ? Number((number / 100).toPrecision(15)) : number;
}

/** Four digits, or as many more as keep a near certainty from reading as 1. */
function textOf(probability: number): string {
  const rounded = Number(probability.toPrecision(4));
  return String(rounded === 1 ? Number(probability.toPrecision(12)) : rounded);
}

export function TableEditor({ model, node }: { model: ModelRecord; node: NetworkNode }): ReactElement {
  const { name, states, table } = node;
  const parents = node.parents.map((parent) => nodeNamed(model.network, parent));
  const sizes = parents.map((parent) => parent.states.length);
  const rows = table.length / states.length;
  const pageRows = Math.max(1, Math.floor(CELLS_PER_PAGE / states.length));
  const [wantedRow, setFirstRow] = useState(0);
  const first = wantedRow < rows ? wantedRow : 0;
  const shown = Array.from({ length: Math.min(pageRows, rows - first) }, (_, index) => first + index);

  function rowOf(row: number): ReactElement {
    const given = statesOfRow(row, sizes).map((state, parent) => parents[parent].states[state]);
    const condition = given.map((state, parent) => inState(parents[parent].name, state)).join(", ");
    return (
      <tr key={row}>
        {given.map((state, parent) => (
          <th key={parent} scope="row">
            {state}
          </th>
        ))}
        {states.map((label, state) => (
          <td key={state}>
            <TextField
              label={condition ? `P(${label} | ${condition})` : `P(${label})`}
              hideLabel
              inputMode="decimal"
              value={textOf(table[row * states.length + state])}
              onCommit={(text) =>
                editNetwork(model, `Edit the table of ${name}`, (network) =>
                  setProbability(network, name, row, state, probabilityIn(text)),
                )
              }
            />
          </td>
        ))}
      </tr>
    );
  }

  return (
    <Stack gap={2}>
      <Row>
        <p className="small muted">Each row sums to 1: the later states make room for what you type.</p>
        <Spacer />
        <Button
          variant="quiet"
          icon={Plus}
          onPress={() => editNetwork(model, `Add a state to ${name}`, (network) => addState(network, name))}
        >
          Add state
        </Button>
      </Row>
      <div className={styles.scroller}>
        <table className={styles.probabilities} aria-label={`Probabilities of ${name}`}>
          <thead>
            <tr>
              {parents.map((parent) => (
                <th key={parent.name} scope="col" className={styles.parent}>
                  {parent.name}
                </th>
              ))}
              {states.map((label, state) => (
                <th key={state} scope="col">
                  <div className={styles.state}>
                    <TextField
                      label={`Name of state ${state + 1}`}
                      hideLabel
                      value={label}
                      onCommit={(text) => setProperty(model, "stateName", { node: name, state: label }, text.trim())}
                    />
                    <IconButton
                      icon={X}
                      label={`Delete state ${label}`}
                      isDisabled={states.length === 1}
                      onPress={() =>
                        editNetwork(model, `Delete state ${label}`, (network) => removeState(network, name, state))
                      }
                    />
                  </div>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{shown.map(rowOf)}</tbody>
        </table>
      </div>
      {shown.length < rows && (
        <Row>
          <Button isDisabled={first === 0} onPress={() => setFirstRow(Math.max(0, first - pageRows))}>
            Previous
          </Button>
          <Button isDisabled={first + pageRows >= rows} onPress={() => setFirstRow(first + pageRows)}>
            Next
          </Button>
          <span className="small muted numeric">
            {first + 1} to {first + shown.length} of {countOf(rows, "row")}
          </span>
        </Row>
      )}
    </Stack>
  );
}
