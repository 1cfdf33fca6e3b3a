import type { ReactElement } from "react";
import {
  DEFAULT_SETTINGS,
  MOST_ITERATIONS,
  MOST_LAYERS,
  MOST_RESTARTS,
  type InferenceSettings,
} from "../../engine/inference/settings.ts";
import { MOST_QUBITS } from "../../engine/network/quantum/parts.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { editItem } from "../../project/store.ts";
import { NumberField, Select } from "../../ui/fields.tsx";
import { Disclosure } from "../../ui/layout.tsx";
import { SeedField } from "../../ui/seed-field.tsx";

const LOSS_HELP = {
  forward: "Compiles the exact posterior into a circuit, so it needs exact inference first.",
  reverse: "Needs only table look-ups, but qubits for every unobserved ancestor. It tends to miss modes.",
};

/** The monitors' variational method uses the same settings. */
export function VariationalForm({ model, action }: { model: ModelRecord; action: ReactElement }): ReactElement {
  const settings = { ...DEFAULT_SETTINGS, ...model.inference };
  function change(next: Partial<InferenceSettings>): void {
    editItem(
      model,
      "Change the variational settings",
      (draft) => void (draft.inference = { ...draft.inference, ...next }),
    );
  }
  return (
    <>
      <NumberField
        label="Layers"
        help="More can fit more, but train more slowly."
        integer
        min={0}
        max={MOST_LAYERS}
        placeholder="3 or more"
        value={settings.layers}
        onChange={(layers) => change({ layers })}
        onClear={() => change({ layers: undefined })}
      />
      <Select
        label="Optimiser"
        help="Adam adapts its steps; SGD does not."
        value={settings.optimizer}
        options={[
          { value: "adam", label: "Adam" },
          { value: "sgd", label: "SGD" },
        ]}
        onChange={(optimizer) => change({ optimizer })}
      />
      <Select
        label="Loss"
        help={LOSS_HELP[settings.loss]}
        value={settings.loss}
        options={[
          { value: "forward", label: "Forward divergence" },
          { value: "reverse", label: "Reverse (evidence bound)" },
        ]}
        onChange={(loss) => change({ loss })}
      />
      {action}
      <Disclosure title="Advanced">
        <NumberField
          label="Iterations"
          help="At most, for each start."
          integer
          min={1}
          max={MOST_ITERATIONS}
          value={settings.maxIterations}
          onChange={(maxIterations) => change({ maxIterations })}
        />
        <NumberField
          label="Learning rate"
          help="The size of each step."
          min={1e-9}
          value={settings.learningRate}
          onChange={(learningRate) => change({ learningRate })}
        />
        <NumberField
          label="Most restarts"
          help="Fresh starts, made while the fit is poor."
          integer
          min={0}
          max={MOST_RESTARTS}
          value={settings.restarts}
          onChange={(restarts) => change({ restarts })}
        />
        <NumberField
          label="Tolerance"
          help="A smaller change of the loss counts as settled."
          min={0}
          max={1}
          value={settings.tolerance}
          onChange={(tolerance) => change({ tolerance })}
        />
        <NumberField
          label="Qubits a circuit"
          help="A larger query is split. Each one doubles the simulated state."
          integer
          min={1}
          max={MOST_QUBITS}
          value={settings.qubitsPerCircuit}
          onChange={(qubitsPerCircuit) => change({ qubitsPerCircuit })}
        />
        <SeedField value={settings.seed} onChange={(seed) => change({ seed })} />
      </Disclosure>
    </>
  );
}
