import { useCallback, useMemo, useState, type ReactElement } from "react";
import { isModelled } from "../../../engine/data/dataset.ts";
import type { TargetState } from "../../../engine/data/prepare/preview.ts";
import { optionsOf, Select } from "../../../ui/fields.tsx";
import { useAsync } from "../../../ui/use-async.ts";
import type { Editing } from "./editing.ts";

/** Two lists, for a target and one of its states, and the choice once both are made. `subjects` cannot be the target. */
export function useTargetFields(
  { columns, ask }: Editing,
  subjects: readonly string[],
): { choice?: TargetState; fields: ReactElement } {
  const [wanted, setWanted] = useState<Partial<TargetState>>({});
  const targets = useMemo(() => {
    const excluded = new Set(subjects);
    return optionsOf(
      columns.filter((column) => isModelled(column) && !excluded.has(column.name)).map(({ name }) => name),
    );
  }, [columns, subjects]);
  const target = targets.find(({ value }) => value === wanted.target)?.value;
  const { latest, error } = useAsync(
    useCallback(
      async (signal) =>
        target === undefined ? undefined : { target, states: await ask("finalStates", [target], signal) },
      [ask, target],
    ),
  );
  const states = latest && latest.target === target ? latest.states : [];
  const state = states.find((candidate) => candidate === wanted.state) ?? states.at(0);
  const choice = useMemo(
    () => (target === undefined || state === undefined ? undefined : { target, state }),
    [target, state],
  );
  const fields = (
    <>
      <Select
        label="Target"
        hint="States are compared by how they shift this variable."
        value={target}
        options={targets}
        error={error?.message}
        onChange={(name) => setWanted({ target: name })}
      />
      <Select
        label="Target state"
        hint="The state of the target whose chance is compared."
        value={state}
        options={optionsOf(states)}
        disabled={states.length === 0}
        onChange={(name) => setWanted({ target, state: name })}
      />
    </>
  );
  return { choice, fields };
}
