import type { ReactElement } from "react";
import {
  hasAverage,
  isAveraged,
  notableState,
  realStates,
  twoValuesOf,
} from "../../engine/causal/estimation/question.ts";
import { isModelled, type Variable } from "../../engine/data/dataset.ts";
import { totalOf } from "../../engine/numeric/vectors.ts";
import { NumberField, optionsOf, Select } from "../../ui/fields.tsx";
import type { Subject } from "./subject.ts";

export type Value = string | number;

/** The values that a node can be given. */
export interface Domain {
  /** Absent when it takes any number. */
  states?: string[];
  /** The comparison to offer first. */
  pair: [from: Value, to: Value];
  /** Whether a question about it is, unless told otherwise, about its mean. */
  isAveraged: boolean;
}

function statesDomain(node: Parameters<typeof realStates>[0], isAveraged: boolean): Domain {
  const states = realStates(node);
  const to = notableState(node);
  return { states, pair: [states.find((state) => state !== to) ?? to, to], isAveraged };
}

/** From the network if the answer will come from it, else from the data. Undefined when that source lacks the node. */
export function domainOf({ network, data }: Pick<Subject, "network" | "data">, name: string): Domain | undefined {
  const node = network?.nodes.find((each) => each.name === name);
  if (node) return statesDomain(node, isAveraged(node));
  const variable = data?.variables.find((each) => each.name === name && isModelled(each));
  if (!variable || data?.covariance) return undefined;
  if (variable.type !== "continuous") return statesDomain(variable, hasAverage(variable));
  return { pair: roundPair(variable), isAveraged: true };
}

/** The value one step up, without the noise of binary fractions. */
export function stepUp(value: number, [from, to]: readonly [number, number]): number {
  return Number((value + Number((to - from).toPrecision(6))).toPrecision(12));
}

/** Round values near the mean, a power of ten apart: one unit would be huge for a share, and nothing for an income. */
function roundPair({ values }: Variable): [number, number] {
  const pair = twoValuesOf(values!);
  if (pair) return [pair[0], pair[1]];
  const present = values!.filter((value) => Number.isFinite(value));
  const mean = totalOf(present) / present.length || 0;
  const deviation = Math.sqrt(totalOf(present.map((value) => (value - mean) ** 2)) / present.length);
  const step = deviation > 0 ? 10 ** Math.floor(Math.log10(2 * deviation)) : 1;
  const from = Number((step * Math.floor(mean / step + 0.25)).toPrecision(12));
  return [from, stepUp(from, [0, step])];
}

/** The value, if it is still one that the node can take. */
export function validIn({ states }: Domain, value: Value | undefined): Value | undefined {
  return (states ? states.includes(value as string) : typeof value === "number") ? value : undefined;
}

interface ValueFieldProps {
  label: string;
  hint: string;
  domain: Domain;
  value: Value | undefined;
  onChange: (value: Value) => void;
}

export function ValueField({ label, hint, domain, value, onChange }: ValueFieldProps): ReactElement {
  return domain.states ? (
    <Select
      label={label}
      hint={hint}
      value={value as string | undefined}
      options={optionsOf(domain.states)}
      onChange={onChange}
    />
  ) : (
    <NumberField label={label} hint={hint} value={value as number | undefined} onChange={onChange} />
  );
}
