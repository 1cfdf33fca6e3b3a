import { useMemo, type ReactElement } from "react";
import { DEFAULT_INTERVALS, DEFAULT_SEED, METHODS } from "../../../engine/data/prepare/discretize/methods.ts";
import {
  DISCRETIZATION_METHODS,
  MOST_INTERVALS,
  type AutomaticDiscretization,
  type DiscretizationMethod,
} from "../../../engine/data/prepare/recipe.ts";
import { Checkbox, NumberField, optionsOf, Select, type Option } from "../../../ui/fields.tsx";
import { Columns, Disclosure, Stack } from "../../../ui/layout.tsx";
import { SeedField } from "../../../ui/seed-field.tsx";
import { withoutUndefined } from "./editing.ts";

interface MethodFormProps {
  value: AutomaticDiscretization;
  /** The variables that can be a target. Without them, the methods that need one are not offered. */
  targets?: readonly string[];
  /** Leaves out the methods that work on several variables at once. */
  singleVariable?: boolean;
  onChange: (value: AutomaticDiscretization) => void;
}

function methodOptions(isOffered: (method: DiscretizationMethod) => boolean): Option<DiscretizationMethod>[] {
  return DISCRETIZATION_METHODS.filter(isOffered).map((method) => ({ value: method, label: METHODS[method].label }));
}

/** The settings under another method, less those that it has no use for. */
function switchMethod(value: AutomaticDiscretization, method: DiscretizationMethod): AutomaticDiscretization {
  const { scalable, supervised, random } = METHODS[method];
  return withoutUndefined({
    ...value,
    method,
    log: scalable && value.log,
    isolateZeros: scalable && value.isolateZeros,
    target: supervised && value.target,
    seed: random && value.seed,
  });
}

export function MethodForm({ value, targets, singleVariable, onChange }: MethodFormProps): ReactElement {
  const method = METHODS[value.method];
  const targetOptions = useMemo(() => optionsOf(targets ?? []), [targets]);
  const set = (change: Partial<AutomaticDiscretization>): void => onChange(withoutUndefined({ ...value, ...change }));
  return (
    <Stack>
      <Select
        label="Method"
        value={value.method}
        options={methodOptions(
          (id) => (targets !== undefined || !METHODS[id].supervised) && !(singleVariable && METHODS[id].multivariate),
        )}
        help={method.summary}
        onChange={(id) => onChange(switchMethod(value, id))}
      />
      {method.supervised && (
        <Select
          label="Target"
          value={value.target}
          options={targetOptions}
          help="Used for these cuts only."
          onChange={(target) => set({ target })}
        />
      )}
      <Columns>
        <NumberField
          label={method.choosesCount ? "Intervals, at most" : "Intervals"}
          hint="Each interval becomes a state. More keep more detail, and need more rows."
          value={value.intervals ?? DEFAULT_INTERVALS}
          integer
          min={2}
          max={MOST_INTERVALS}
          onChange={(intervals) => set({ intervals })}
        />
        <NumberField
          label="Minimum weight (%)"
          hint="The least share of the data in each interval."
          value={Number((100 * (value.minWeight ?? method.minWeight)).toPrecision(12))}
          min={0}
          max={50}
          onChange={(percent) => set({ minWeight: percent / 100 })}
        />
      </Columns>
      {method.scalable && (
        <Stack gap={2}>
          <Checkbox
            label="Log transformation"
            help="For values with a long upper tail."
            checked={value.log ?? false}
            onChange={(log) => set({ log: log || undefined })}
          />
          <Checkbox
            label="Isolate zeros"
            help="Zero gets an interval of its own."
            checked={value.isolateZeros ?? false}
            onChange={(isolate) => set({ isolateZeros: isolate || undefined })}
          />
        </Stack>
      )}
      <Disclosure title="Advanced">
        <Select
          label="If it finds no cut, use"
          help="Tried when the first method leaves the values in one piece."
          value={value.fallback ?? "r2-genopt"}
          options={methodOptions((id) => !METHODS[id].supervised && !METHODS[id].multivariate)}
          onChange={(fallback) => set({ fallback })}
        />
        {method.random && <SeedField value={value.seed ?? DEFAULT_SEED} onChange={(seed) => set({ seed })} />}
      </Disclosure>
    </Stack>
  );
}
