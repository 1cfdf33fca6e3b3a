import type { ReactElement } from "react";
import { defaultValues, isAveraged, notableState, realStates } from "../../engine/causal/estimation/question.ts";
import { isModelled } from "../../engine/data/dataset.ts";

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
  if (variable.type !== "continuous")
    return statesDomain(variable, variable.type === "ordinal" && variable.values !== undefined);
  const [from, to] = defaultValues(variable, data?.weights);
  return { pair: [from, to], isAveraged: true };
}

/** The value, if it is still one that the node can take. */
export function validIn({ states }: Domain, value: Value | undefined): Value | undefined {
  return (states ? states.includes(value as string) : typeof value === "number") ? value : undefined;
}

interface ValueFieldProps {
  label: string;
  domain: Domain;
  value: Value | undefined;
  onChange: (value: Value) => void;
}

export function ValueField({ label, domain, value, onChange }: ValueFieldProps): ReactElement {
  return domain.states ? (
    <Select label={label} value={value as string | undefined} options={optionsOf(domain.states)} onChange={onChange} />
  ) : (
    <NumberField label={label} value={value as number | undefined} onChange={onChange} />
  );
}
