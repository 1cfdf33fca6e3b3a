import { WhenceError } from "../errors.ts";
import { reach } from "../graph/ancestry.ts";
import { fitConstraints } from "../inference/fixed-findings.ts";
import { indexNetwork } from "../inference/indexed-network.ts";
import { JunctionTree } from "../inference/junction-tree.ts";
import type { Conditions } from "../inference/query.ts";
import { cutArcs, resolveQuestion, type Answer, type Question } from "../inference/question.ts";
import type { Random } from "../numeric/random.ts";
import { inState, listOf } from "../wording.ts";
import { layoutOf, type Layout } from "./layout.ts";
import type { Network } from "./network.ts";

/** Draws the next rows, as one column of states per node. */
export type Sampler = (rows: number, random: Random) => Int32Array[];

function drawColumn(layout: Layout, node: number, table: Float64Array, columns: Int32Array[], random: Random): void {
  const [column, size] = [columns[node], layout.sizes[node]];
  const rows = column.length;
  // The column first holds where each row's distribution starts in the table.
  layout.families[node].slice(0, -1).forEach((parent, member) => {
    const [states, stride] = [columns[parent], layout.strides[node][member]];
    for (let row = 0; row < rows; row++) column[row] += states[row] * stride;
  });
  for (let row = 0; row < rows; row++) {
    const start = column[row];
    let left = random.uniform();
    let state = 0;
    while (state < size - 1 && (left -= table[start + state]) > 0) state++;
    // Rounding can run past the last possible state.
    while (table[start + state] === 0) state--;
    column[row] = state;
  }
}

function intervened(network: Network, conditions: Conditions): Network {
  const model = indexNetwork(network);
  const { forced } = resolveQuestion(model, conditions, []).question;
  const { tables } = cutArcs(model, forced);
  const nodes = network.nodes.map((node, index) =>
    forced.has(index) ? { ...node, parents: [], table: tables[index] } : node,
  );
  return { ...network, nodes };
}

/** The tree with the findings entered. Fixed probabilities and means become the likelihoods that bring them about. */
function posteriorOf(network: Network, evidence: NonNullable<Conditions["evidence"]>): JunctionTree {
  const model = indexNetwork(network);
  const tree = new JunctionTree(model);
  function solve({ likelihoods, targets }: Question): Answer {
    for (const [node, likelihood] of likelihoods) tree.setLikelihood(node, likelihood);
    const logEvidence = tree.logEvidence();
    if (logEvidence > -Infinity) return { logEvidence, marginals: targets.map((node) => tree.marginal(node)) };
    const findings = Object.entries(evidence).map(([name, finding]) =>
      typeof finding === "string" ? inState(name, finding) : `the finding on ${name}`,
    );
    throw new WhenceError(
      "impossible-evidence",
      `${network.name} gives probability 0 to ${listOf(findings)}, so no row can be drawn. Remove a finding.`,
    );
  }
  const { question, constraints } = resolveQuestion(model, { evidence }, []);
  fitConstraints(model, question, constraints, solve);
  solve(question);
  return tree;
}

/**
 * Samples the exact posterior, and rejects nothing. Findings change only the joint distribution of their ancestors,
 * so a junction tree draws those, and every other node follows from its parents.
 */
export function samplerOf(given: Network, conditions: Conditions): Sampler {
  const network = intervened(given, conditions);
  const layout = layoutOf(network);
  const { evidence = {} } = conditions;
  const observed = [...network.nodes.keys()].filter((node) => Object.hasOwn(evidence, network.nodes[node].name));
  const isAncestor = new Set([...observed, ...reach(observed, (node) => layout.families[node])]);
  const ancestors = layout.order.filter((node) => isAncestor.has(node));
  const nodes = ancestors.map((node) => network.nodes[node]);
  const tree = nodes.length > 0 ? posteriorOf({ name: network.name, nodes }, evidence) : undefined;
  return (rows, random) => {
    const columns = network.nodes.map(() => new Int32Array(rows));
    for (let row = 0; tree && row < rows; row++) {
      const states = tree.sample(random);
      for (let index = 0; index < states.length; index++) columns[ancestors[index]][row] = states[index];
    }
    for (const node of layout.order)
      if (!isAncestor.has(node)) drawColumn(layout, node, network.nodes[node].table, columns, random);
    return columns;
  };
}
