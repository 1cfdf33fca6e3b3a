import { isModelled, type Dataset, type Variable, type VariableType } from "../data/dataset.ts";
import { aggregateName } from "../data/prepare/aggregate.ts";
import { claimName, linkedCodes, UNLINKED } from "../data/prepare/links.ts";
import { variableRecipe, type ImportRecipe } from "../data/recipe.ts";
import type { Network, NetworkNode } from "../network/network.ts";
import { countOf, listOf } from "../wording.ts";
import type { ColumnChoice } from "./choices.ts";
import { planLink, type LinkPlan } from "./link-plan.ts";
import { nameFinder, type Aggregates } from "./matching.ts";

export interface LinkWarning {
  column: string;
  message: string;
}

/** What associating a table with a network would do. */
export interface AssociationPlan {
  links: LinkPlan[];
  added: { column: string; node: string }[];
  /** The columns that could be linked or added, and are left out. */
  unlinked: { name: string; type: VariableType }[];
  /** The nodes without a column. */
  hidden: string[];
  warnings: LinkWarning[];
  rows: number;
  removedRows: number;
  /** Nodes or states are added, so the tables are estimated again. */
  reestimates: boolean;
}

export interface AssociationRequest {
  network: Network;
  choices: ColumnChoice[];
  /** The recipe of the data that the network was fitted on, which knows the values behind its aggregates. */
  fittedRecipe?: ImportRecipe;
}

function aggregatesIn({ network, fittedRecipe = {} }: AssociationRequest): Aggregates {
  return new Map(
    network.nodes.map(({ name, column = name }) => {
      const { aggregates = [] } = variableRecipe(fittedRecipe, column);
      return [name, new Map(aggregates.map((aggregate) => [aggregateName(aggregate), aggregate.values]))];
    }),
  );
}

/** The node of each column: the chosen ones first, then equal names, then like names. */
function pairColumns(
  columns: readonly Variable[],
  { network: { nodes }, choices }: AssociationRequest,
): Map<string, NetworkNode> {
  const targets = new Map(choices.map(({ column, target }) => [column, target]));
  const byName = new Map(nodes.map((node) => [node.name, node]));
  const find = nameFinder([
    nodes.map(({ name }) => [name]),
    nodes.map(({ column = "", label = "" }) => [column, label]),
  ]);
  const pairs = new Map<string, NetworkNode>();
  const taken = new Set<NetworkNode>();
  const pair = (column: string, node: NetworkNode | undefined): void => {
    if (!node || pairs.has(column) || taken.has(node)) return;
    pairs.set(column, node);
    taken.add(node);
  };
  for (const { name } of columns) {
    const target = targets.get(name);
    if (typeof target === "object") pair(name, byName.get(target.node));
  }
  const open = columns.filter(({ name }) => !targets.get(name));
  for (const { name } of open) pair(name, byName.get(name));
  for (const { name } of open) pair(name, nodes[find(name) ?? -1]);
  return pairs;
}

function linkWarnings({ link, values = [], filtered, range }: LinkPlan, node: NetworkNode, data: Dataset): string[] {
  const removal = (rows: number): string => `That removes ${countOf(rows, "row")}.`;
  const lost = values.filter(({ state }) => state === undefined);
  const lostRows = lost.reduce((sum, { rows }) => sum + rows, 0);
  const unvalued = node.hasOwnValues ? values.flatMap(({ state, isNew }) => (isNew ? state! : [])) : [];
  const recoded = values.flatMap(({ value, state }) =>
    node.states.includes(value) && state !== undefined && state !== value ? `“${value}” as ${state}` : [],
  );
  const swallowed = (data.facts?.recoded ?? []).filter(
    ({ variable, as, text }) => variable === link.column && as === "missing" && link.states.includes(text),
  );
  return [
    lost.length > 0 &&
      `${link.node} has no state for ${listOf(
        lost.map(({ value }) => value),
        4,
      )}. ${removal(lostRows)}`,
    filtered &&
      filtered.state === undefined &&
      `${link.node} has no state for filtered cells. ${removal(filtered.rows)}`,
    range &&
      range.retained[0] > range.data[0] &&
      `${link.column} goes below ${range.node[0]}, the node's minimum. ${removal(range.below)}`,
    range &&
      range.retained[1] < range.data[1] &&
      `${link.column} goes above ${range.node[1]}, the node's maximum. ${removal(range.above)}`,
    unvalued.length > 0 &&
      `The states of ${link.node} have values, which means and effects use. Afterwards, give ${listOf(unvalued, 4)} one too in Inspect.`,
    recoded.length > 0 &&
      `${link.node} reads ${listOf(recoded, 4)}, though it has a state of that name. Check that this is how the column is coded.`,
    ...swallowed.map(
      ({ text }) =>
        `“${text}” is a state of ${link.node}, but was read as missing. To keep it, remove that missing code in step 1.`,
    ),
  ].filter((message) => typeof message === "string");
}

/** `data` has been filtered and has had its gaps treated by `recipe`, but is not yet linked. */
export function planAssociation(data: Dataset, recipe: ImportRecipe, request: AssociationRequest): AssociationPlan {
  const { network } = request;
  const choices = new Map(request.choices.map((choice) => [choice.column, choice]));
  // A column that is constant in this table, or looks like a label, may still be a node of the network.
  const candidates = data.variables.filter(
    ({ name, type }) =>
      type !== "weight" && type !== "split" && isModelled({ type: variableRecipe(recipe, name).type ?? "discrete" }),
  );
  const pairs = pairColumns(candidates, request);
  const aggregates = aggregatesIn(request);
  const names = new Set(network.nodes.map(({ name }) => name));
  const plan: Pick<AssociationPlan, "links" | "added" | "unlinked" | "warnings"> = {
    links: [],
    added: [],
    unlinked: [],
    warnings: [],
  };
  const isRemoved = new Uint8Array(data.rows);
  for (const variable of candidates) {
    const { name: column, type } = variable;
    const choice = choices.get(column) ?? { column };
    const node = pairs.get(column);
    const linked = node && planLink(variable, data.rows, node, choice, aggregates);
    if (linked) {
      plan.links.push(linked);
      plan.warnings.push(...linkWarnings(linked, node, data).map((message) => ({ column, message })));
      const codes = linkedCodes(variable, linked.link, data.rows);
      for (let row = 0; row < data.rows; row++) if (codes[row] === UNLINKED) isRemoved[row] = 1;
    } else if (choice.target === "new" && isModelled(variable))
      plan.added.push({ column, node: claimName(column, names) });
    else if (isModelled(variable) || choice.target || variableRecipe(recipe, column).type)
      plan.unlinked.push({ name: column, type });
    if (node && !linked) {
      const message = `${column} is continuous, and cannot be linked to the discrete node ${node.name}. Add it as a new node, or leave it out.`;
      plan.warnings.push({ column, message });
    }
  }
  const linkedNodes = new Set(plan.links.map(({ link }) => link.node));
  return {
    ...plan,
    hidden: network.nodes.map(({ name }) => name).filter((name) => !linkedNodes.has(name)),
    rows: data.rows,
    removedRows: isRemoved.reduce((sum, flag) => sum + flag, 0),
    reestimates: plan.added.length > 0 || plan.links.some(({ newStates }) => newStates.length > 0),
  };
}
