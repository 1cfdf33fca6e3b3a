import { useState, type ReactElement } from "react";
import type { FillMode } from "../../engine/network/gaps/fill.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { Select } from "../../ui/fields.tsx";
import { SaveForm } from "../data/save-form.tsx";
import { useDatasetSelect } from "./dataset-select.tsx";
import { showModelDialog } from "./dialog-store.ts";

const TITLE = "Fill the gaps of a data set";

const MODES = [
  {
    value: "standard",
    label: "Standard",
    help: "A row's gaps are filled in a random order, each given the ones before.",
  },
  {
    value: "entropy",
    label: "Entropy-based",
    help: "The most certain gap is filled first, then the next, each given the ones before.",
  },
  {
    value: "explanation",
    label: "Most probable explanation",
    help: "The likeliest way to fill all of a row's gaps together.",
  },
  {
    value: "alone",
    label: "Each gap alone",
    help: "Each gap gets its likeliest state given the row's known cells, which gets the most cells right.",
  },
] as const;

const CHOICES = [
  {
    value: "draw",
    label: "A random draw",
    help: "Draws keep the spread and the relationships, so they suit further analysis.",
  },
  { value: "likeliest", label: "The most probable state", help: "The data will look more regular than they are." },
] as const;

type Mode = (typeof MODES)[number];
type Choice = (typeof CHOICES)[number];

const FILLS: Record<Mode["value"], { likeliest: FillMode; draw?: FillMode }> = {
  standard: { likeliest: "standard-most-probable", draw: "draw" },
  entropy: { likeliest: "entropy-most-probable", draw: "entropy-draw" },
  explanation: { likeliest: "explanation" },
  alone: { likeliest: "most-probable" },
};

export default function ImputeDialog({ model, onClose }: { model: ModelRecord; onClose: () => void }): ReactElement {
  const { dataset, field } = useDatasetSelect(model);
  const [mode, setMode] = useState<Mode["value"]>("standard");
  const [wanted, setChoice] = useState<Choice["value"]>("draw");
  const choice = FILLS[mode].draw ? wanted : "likeliest";
  if (!dataset) {
    return (
      <Dialog title={TITLE} onClose={onClose}>
        <Notice action={<Button onPress={() => showModelDialog("associate")}>Associate data</Button>}>
          The project has no data set to fill.
        </Notice>
      </Dialog>
    );
  }
  return (
    <SaveForm
      key={dataset.id}
      title={TITLE}
      record={dataset}
      network={model.network}
      fill={FILLS[mode][choice]}
      onClose={onClose}
    >
      {field}

      <Select
        label="Mode"
        help={MODES.find(({ value }) => value === mode)!.help}
        value={mode}
        options={MODES}
        onChange={setMode}
      />
      <Select
        label="Fill with"
        help={CHOICES.find(({ value }) => value === choice)!.help}
        value={choice}
        options={CHOICES}
        disabled={!FILLS[mode].draw}
        onChange={setChoice}
      />
    </SaveForm>
  );
}
