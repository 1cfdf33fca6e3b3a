import { MOST_QUBITS, qubitsFor } from "../../network/quantum/parts.ts";
import type { RunOptions } from "../../run.ts";
import { impossibleEvidence } from "../errors.ts";
import { ExactSolver } from "../exact/solver.ts";
import { fitConstraints } from "../fixed-findings.ts";
import { entriesOf, type IndexedNetwork } from "../indexed-network.ts";
import { jointUnder } from "../joint.ts";
import { entryMap, strideOf } from "../quantum/doubled.ts";
import { cutArcs, type Approximation, type Constraint, type Question } from "../question.ts";
import type { InferenceSettings } from "../settings.ts";
import { answerVariationally } from "./answer.ts";
import { ancestralSet, fixedState } from "./plan.ts";

/** Past this many joint states, look-ups are quicker than a propagation for each. */
const FEW_STATES = 256;

function freeAncestors(model: IndexedNetwork, question: Question, nodes: readonly number[]): number[] {
  return [...ancestralSet(model, question, nodes)].filter((node) => fixedState(model, question, node) === -1);
}

/** P(nodes | evidence) and ln P(evidence) from table look-ups alone, over all unobserved ancestors. */
function lookUp(
  model: IndexedNetwork,
  question: Question,
  nodes: readonly number[],
): { joint: Float64Array; logEvidence: number } {
  const { sizes, parents, tables } = cutArcs(model, question.forced);
  const free = freeAncestors(model, question, nodes);
  const logs = new Float64Array(entriesOf(free, sizes));
  for (const node of ancestralSet(model, question, nodes)) {
    const family = [...parents[node], node];
    const likelihood = question.likelihoods.get(node);
    const own = tables[node].map((share, cell) => Math.log(share * (likelihood?.[cell % sizes[node]] ?? 1)));
    const fixed = family.reduce(
      (cell, member) => cell + Math.max(0, fixedState(model, question, member)) * strideOf(member, family, sizes),
      0,
    );
    const cells = entryMap(free, family, sizes);
    for (let entry = 0; entry < logs.length; entry++) logs[entry] += own[fixed + cells[entry]];
  }
  const top = logs.reduce((most, log) => Math.max(most, log));
  if (top === -Infinity) throw impossibleEvidence();
  const joint = new Float64Array(entriesOf(nodes, sizes));
  entryMap(free, nodes, sizes).forEach((cell, entry) => (joint[cell] += Math.exp(logs[entry] - top)));
  const total = joint.reduce((sum, share) => sum + share);
  return { joint: joint.map((share) => share / total), logEvidence: top + Math.log(total) };
}

/** Variational inference on a classical network. */
export function answerClassically(
  model: IndexedNetwork,
  question: Question,
  constraints: readonly Constraint[],
  settings: InferenceSettings,
  options: RunOptions,
): Promise<Approximation> {
  const { signal } = options;
  fitConstraints(model, question, constraints, (step) => ExactSolver.of(model).solve(step, { signal }));
  const looksUp = (nodes: readonly number[]): boolean =>
    (settings.loss === "reverse" || entriesOf(nodes, model.sizes) > FEW_STATES) &&
    freeAncestors(model, question, nodes).reduce((sum, node) => sum + qubitsFor(model.sizes[node]), 0) <= MOST_QUBITS;
  const { logEvidence } = looksUp([])
    ? lookUp(model, question, [])
    : ExactSolver.of(model).solve({ ...question, targets: [] }, { signal });
  const joint = (nodes: readonly number[]): Float64Array =>
    looksUp(nodes) ? lookUp(model, question, nodes).joint : jointUnder(model, question, nodes, { signal });
  return answerVariationally(model, question, { logEvidence, joint }, settings, options);
}
