import { useMemo, useState, type ReactElement } from "react";
import { messageOf, WhenceError } from "../../engine/errors.ts";
import { nodeNamed } from "../../engine/network/edit.ts";
import type { NetworkNode } from "../../engine/network/network.ts";
import {
  groupOf,
  normalisedAmplitudes,
  setAmplitudes,
  sizesOf,
  tableOfAmplitudes,
} from "../../engine/network/quantum/edit.ts";
import { productOf, statesOfRow } from "../../engine/network/tables.ts";
import { complexOf, type Complex } from "../../engine/numeric/complex.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { TextField } from "../../ui/fields.tsx";
import { classes, Row, Stack } from "../../ui/layout.tsx";
import { editNetwork } from "../model/edits.ts";
import tables from "../model/model.module.css";
import { amplitudeIn, amplitudeText } from "./notation.ts";
import styles from "./quantum.module.css";

const MOST_CELLS = 512;

interface Draft {
  /** The amplitudes that the texts were typed over. */
  over: unknown;
  texts: ReadonlyMap<number, string>;
  refusal?: string;
}

/** One cell alone can seldom change and leave the table valid, so the cells are typed first and applied together. */
export function AmplitudeEditor({ model, node }: { model: ModelRecord; node: NetworkNode }): ReactElement {
  const { network } = model;
  const { name, parents } = node;
  const group = groupOf(network, name);
  const amplitudes = useMemo(() => group?.amplitudes ?? tableOfAmplitudes(network, name), [group, network, name]);
  const [stored, setDraft] = useState<Draft>();
  const draft = stored?.over === amplitudes ? stored : undefined;
  if (amplitudes.length > MOST_CELLS)
    return (
      <Notice>
        Its {amplitudes.length.toLocaleString("en-US")} amplitudes are too many to type here. Export the network as JSON
        to edit them.
      </Notice>
    );

  const outputs = group?.members ?? [name];
  const jointStates = (names: readonly string[]): string[][] => {
    const sizes = sizesOf(network, names);
    return Array.from({ length: productOf(sizes) }, (_, row) =>
      statesOfRow(row, sizes).map((state, at) => nodeNamed(network, names[at]).states[state]),
    );
  };
  const [rows, columns] = [jointStates(parents), jointStates(outputs).map((states) => states.join(", "))];

  function typed(): Complex[] {
    return amplitudes.map((amplitude, cell) => {
      const text = draft?.texts.get(cell);
      const value = text === undefined ? complexOf(amplitude) : amplitudeIn(text);
      if (value) return value;
      throw new WhenceError(
        "invalid-network",
        `“${text}” is no amplitude. Write it as 0.6, -i, 0.5+0.5i, 1/sqrt(2) or 0.6@90.`,
      );
    });
  }
  function apply(repair: (values: Complex[]) => Complex[]): void {
    try {
      const changed = setAmplitudes(network, name, repair(typed()));
      editNetwork(model, `Edit the amplitudes of ${name}`, () => changed);
    } catch (error) {
      setDraft(draft && { ...draft, refusal: messageOf(error) });
    }
  }
  const carried = parents.findIndex((parent) => parent === node.quantum!.carries);

  return (
    <Stack gap={2}>
      <p className="small muted">
        {carried === -1
          ? "In each row the squared sizes sum to 1."
          : `Each row is what a state of ${parents[carried]} becomes, and together they must be unitary.`}{" "}
        Write 0.6, -i, 1/sqrt(2), or 0.6@90 for a phase in degrees.
      </p>
      <div className={tables.scroller}>
        <table
          className={classes(tables.probabilities, styles.amplitudes)}
          aria-label={`Amplitudes of ${outputs.join(", ")}`}
        >
          <thead>
            <tr>
              {[...parents, ...columns].map((label, at) => (
                <th key={at} scope="col" className={tables.parent}>
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((given, row) => (
              <tr key={row}>
                {given.map((state, at) => (
                  <th key={at} scope="row">
                    {state}
                  </th>
                ))}
                {columns.map((column, at) => {
                  const cell = row * columns.length + at;
                  return (
                    <td key={at}>
                      <TextField
                        label={`A(${column}${given.length > 0 ? ` | ${given.join(", ")}` : ""})`}
                        hideLabel
                        value={draft?.texts.get(cell) ?? amplitudeText(complexOf(amplitudes[cell]))}
                        onChange={(text) =>
                          setDraft({ over: amplitudes, texts: new Map(draft?.texts).set(cell, text) })
                        }
                        onKeyDown={({ key }) => key === "Enter" && draft && apply((values) => values)}
                      />
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {draft && (
        <Row>
          <Button variant="primary" onPress={() => apply((values) => values)}>
            Apply
          </Button>
          <Button onPress={() => apply((values) => normalisedAmplitudes(values, sizesOf(network, parents), carried))}>
            {carried === -1 ? "Normalise and apply" : "Make unitary and apply"}
          </Button>
          <Button variant="quiet" onPress={() => setDraft(undefined)}>
            Discard
          </Button>
        </Row>
      )}
      {draft?.refusal && (
        <div ref={reveal}>
          <Notice tone="danger">{draft.refusal} Nothing was changed.</Notice>
        </div>
      )}
    </Stack>
  );
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}
