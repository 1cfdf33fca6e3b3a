import { Crosshair } from "lucide-react";
import { useEffect, useMemo, useState, type ReactElement, type ReactNode } from "react";
import { setView } from "../../project/store.ts";
import { IconButton } from "../../ui/button.tsx";
import { MultiSelect } from "../../ui/choices.tsx";
import { optionsOf, Select } from "../../ui/fields.tsx";
import { useCanvas, useNodePicker } from "../canvas/canvas-store.ts";
import styles from "./ask.module.css";
import type { RungProps } from "./question-store.ts";

interface PickableProps {
  label: string;
  /** Takes clicks without being asked to, as the next empty field does. */
  isNext?: boolean;
  onPick: (name: string) => void;
  children: ReactNode;
}

/** A field with a button that lets one click on the canvas fill it. */
function Pickable({ label, isNext = false, onPick, children }: PickableProps): ReactElement {
  const [isArmed, setArmed] = useState(false);
  const isPicking = isArmed || isNext;
  const picker = useMemo(
    () => ({
      prompt: `Click a node for “${label}”`,
      onPick(name: string) {
        setArmed(false);
        onPick(name);
      },
    }),
    [label, onPick],
  );
  const isFree = useCanvas((state) => state.picker === undefined || state.picker.prompt === picker.prompt);
  useNodePicker(isArmed || (isNext && isFree) ? picker : undefined);
  useEffect(() => {
    if (!isArmed) return undefined;
    function cancel(event: KeyboardEvent): void {
      if (event.key === "Escape") setArmed(false);
    }
    window.addEventListener("keydown", cancel);
    return () => window.removeEventListener("keydown", cancel);
  }, [isArmed]);
  return (
    <div className={styles.pickable} data-picking={isPicking || undefined}>
      {children}
      <IconButton
        icon={Crosshair}
        label={`Pick “${label}” on the canvas`}
        onPress={() => {
          setView({ tab: "graph" });
          setArmed(!isArmed);
        }}
      />
    </div>
  );
}

/** The two nodes that every rung asks about. */
export function PairFields({
  subject,
  question,
  change,
  labels = ["Treatment", "Outcome"],
  hints = ["The variable that you would change.", "The variable that may change with it."],
}: RungProps & Partial<Record<"labels" | "hints", readonly [string, string]>>): ReactElement {
  const { treatment, outcome } = question;
  // A click on a monitor sets evidence, unless the user asks to pick.
  const takesClicks = subject.item.kind !== "model";
  const options = useMemo(() => optionsOf(subject.graph.nodes), [subject.graph]);
  const [setTreatment, setOutcome] = useMemo(
    () => [
      (name: string) =>
        change({
          treatment: name,
          from: undefined,
          to: undefined,
          imagined: undefined,
          instrument: undefined,
          adjustFor: undefined,
          facts: undefined,
        }),
      (name: string) =>
        change({
          outcome: name,
          outcomeState: undefined,
          instrument: undefined,
          adjustFor: undefined,
          facts: undefined,
        }),
    ],
    [change],
  );
  return (
    <>
      <Pickable label={labels[0]} isNext={takesClicks && treatment === undefined} onPick={setTreatment}>
        <Select label={labels[0]} hint={hints[0]} value={treatment} options={options} onChange={setTreatment} />
      </Pickable>
      <Pickable
        label={labels[1]}
        isNext={takesClicks && treatment !== undefined && outcome === undefined}
        onPick={setOutcome}
      >
        <Select label={labels[1]} hint={hints[1]} value={outcome} options={options} onChange={setOutcome} />
      </Pickable>
    </>
  );
}

interface NodesFieldProps extends RungProps {
  label: string;
  field: "held" | "adjustFor" | "alsoSet" | "within";
  help: string;
}

/** A list of further nodes. */
export function NodesField({ subject, question, change, label, field, help }: NodesFieldProps): ReactElement {
  const { choices, set, toggle } = useMemo(() => {
    const values = question[field] ?? [];
    const set = (names: string[]): void => change({ [field]: names.length > 0 ? names : undefined });
    return {
      choices: subject.graph.nodes.filter((name) => name !== question.treatment && name !== question.outcome),
      set,
      toggle: (name: string) =>
        set(values.includes(name) ? values.filter((other) => other !== name) : [...values, name]),
    };
  }, [subject.graph, question, change, field]);
  return (
    <Pickable label={label} onPick={toggle}>
      <MultiSelect label={label} help={help} values={question[field] ?? []} choices={choices} onChange={set} />
    </Pickable>
  );
}
