import { isArc, pairKey, type Point } from "../graph/graph.ts";
import { stateValues } from "../inference/state-values.ts";
import type { KnownVariable } from "../knowledge/knowledge.ts";
import { withStateLast } from "../network/edit.ts";
import type { NetworkNode, NodeDescription } from "../network/network.ts";
import { drawArc, eraseArc, fixArc, mayBe, rulingOn } from "./arcs.ts";
import { refuse, type Draft } from "./draft.ts";
import type { PropertyKind } from "./kinds.ts";
import { defined, describeTarget, keyOf, type Target, type Value } from "./sheet.ts";

export interface Access {
  /** Undefined while the property is at its default. */
  read(draft: Draft, target: Target): Value;
  /** Throws, and changes nothing, where the value cannot be taken. Renaming has no `write`: see renaming.ts. */
  write?(draft: Draft, target: Target, value: Value): void;
}

function described(field: keyof NodeDescription): Access {
  return {
    read: (draft, { node }) => draft.node(node)[field],
    write: (draft, { node }, value) => draft.changeNode(node, { [field]: value }),
  };
}

function known(field: Exclude<keyof KnownVariable, "name">): Access {
  return {
    read: (draft, { node }) => draft.variables.get(keyOf(draft.node(node)))?.[field],
    write(draft, { node }, value) {
      const name = keyOf(draft.node(node));
      const variable = defined({ ...draft.variables.get(name), name, [field]: value });
      if (Object.keys(variable).length > 1) draft.variables.set(name, variable);
      else draft.variables.delete(name);
    },
  };
}

function noted(field: "comment" | "color"): Access {
  return {
    read: (draft, { node, to }) => draft.notes.get(pairKey(node, to!))?.[field],
    write(draft, { node, to }, value) {
      const key = pairKey(node, to!);
      const note = defined({ ...draft.notes.get(key), from: node, to: to!, [field]: value });
      if ((note.comment ?? note.color) === undefined) draft.notes.delete(key);
      else draft.notes.set(key, note);
    },
  };
}

function stateOf(draft: Draft, target: Target): [node: NetworkNode, state: number] {
  const node = draft.node(target.node) as NetworkNode;
  const state = node.states.indexOf(target.state!);
  return state === -1 ? refuse(`${node.name} no longer has a state ${target.state}.`) : [node, state];
}

/** The filtered state is always the last, so it moves there. */
function filter(draft: Draft, target: Target, isFiltered: Value): void {
  const [{ name, states, thresholds }, state] = stateOf(draft, target);
  if (thresholds)
    refuse(
      `The states of ${name} are intervals. To filter some of its values, list them as filtered codes in the import.`,
    );
  if (isFiltered && states.length < 2) refuse(`${name} needs a state that is not filtered. Add one first.`);
  if (isFiltered) draft.editNetwork((network) => withStateLast(network, name, state));
  draft.changeNode(name, { filteredState: isFiltered ? states.length - 1 : undefined, hasOwnStates: true });
}

export const ACCESS: Record<PropertyKind, Access> = {
  arcs: {
    read: (draft, target) => draft.edges.some((edge) => isArc(edge) && mayBe(edge, target)) || undefined,
    write: (draft, target, value) => (value ? drawArc(draft, target) : eraseArc(draft, target)),
  },
  forbidden: {
    read: (draft, target) => draft.forbidden.has(draft.ruleOf(target)[0]) || undefined,
    write(draft, target, value) {
      const [key, rule] = draft.ruleOf(target);
      if (!value) return void draft.forbidden.delete(key);
      if (rulingOn(draft.sheet, target).isFixed)
        refuse(`${describeTarget(target)} was not forbidden: it is fixed. Release it first.`);
      draft.forbidden.set(key, rule);
    },
  },
  fixed: {
    read: (draft, target) => draft.required.has(draft.ruleOf(target)[0]) || undefined,
    write: (draft, target, value) =>
      value ? fixArc(draft, target) : void draft.required.delete(draft.ruleOf(target)[0]),
  },
  prior: {
    read: (draft, target) => draft.priors.get(draft.ruleOf(target)[0])?.prior,
    write(draft, target, value) {
      const [key, rule] = draft.ruleOf(target);
      if (value === undefined) draft.priors.delete(key);
      else draft.priors.set(key, { ...rule, prior: value as number });
    },
  },
  arcComment: noted("comment"),
  arcColor: noted("color"),
  name: { read: (_, { node }) => node },
  comment: described("comment"),
  classes: described("classes"),
  color: described("color"),
  image: described("image"),
  cost: described("cost"),
  temporalIndex: known("temporalIndex"),
  coefficient: known("coefficient"),
  virtualStates: known("virtualStates"),
  location: {
    read: (draft, { node }) => draft.places.get(node),
    write: (draft, { node }, value) => void draft.places.set(node, value as Point),
  },
  stateName: { read: (_, { state }) => state },
  stateValue: {
    read(draft, target) {
      const [node, state] = stateOf(draft, target);
      return state === node.filteredState ? undefined : node.values?.[state];
    },
    write(draft, target, value) {
      const [node, state] = stateOf(draft, target);
      if (value === undefined) return draft.changeNode(node.name, { values: undefined, hasOwnValues: undefined });
      if (state === node.filteredState) refuse(`${describeTarget(target)} is the filtered state, which has no value.`);
      const values = stateValues(node).map((each, at) => (at === state ? (value as number) : each || 0));
      draft.changeNode(node.name, { values, hasOwnValues: true });
    },
  },
  longName: {
    read(draft, target) {
      const [node, state] = stateOf(draft, target);
      return node.longNames?.[state] || undefined;
    },
    write(draft, target, value = "") {
      const [node, state] = stateOf(draft, target);
      const longNames = node.states.map((_, at) => (at === state ? (value as string) : (node.longNames?.[at] ?? "")));
      draft.changeNode(node.name, { longNames: longNames.some(Boolean) ? longNames : undefined });
    },
  },
  filtered: {
    read(draft, target) {
      const [node, state] = stateOf(draft, target);
      return state === node.filteredState || undefined;
    },
    write: filter,
  },
};
