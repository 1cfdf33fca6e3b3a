import type { CsvCell } from "../../formats/csv.ts";
import { longNamesOf } from "../../network/network.ts";
import { indexOfMost } from "../../numeric/vectors.ts";
import { inState } from "../../wording.ts";
import { onlyState } from "../distribution.ts";
import { InferenceError } from "../errors.ts";
import { nodeIndex, type IndexedNetwork } from "../indexed-network.ts";
import type { Answer, Question } from "../question.ts";
import { isNumericNode, meanOf, stateValues } from "../state-values.ts";

export type BatchTask =
  | { kind: "labelling"; target: string }
  | { kind: "inference"; targets: string[] }
  | { kind: "joint-probability" }
  | { kind: "outliers" };

/** The columns that a task writes, and how it fills them for one case. */
export interface Report {
  columns: string[];
  /** The nodes that are answered for. A case's own findings on them are withheld. */
  targets: number[];
  /** Undefined when the case's evidence is impossible. */
  cells(question: Question, observed: (node: number) => string | undefined): CsvCell[] | undefined;
  /** What can still be said of an impossible case. */
  cellsIfImpossible(question: Question, observed: (node: number) => string | undefined): CsvCell[];
}

/** Undefined for impossible evidence. */
export type Solve = (question: Question) => Answer | undefined;

const SURPRISES_LISTED = 3;

function labelling(model: IndexedNetwork, solve: Solve, target: string): Report {
  const node = nodeIndex(model, target);
  return {
    columns: [target, `Predicted ${target}`, "Probability"],
    targets: [node],
    cells(question, observed) {
      const marginal = solve(question)?.marginals[0];
      if (!marginal) return undefined;
      const state = indexOfMost(marginal);
      return [observed(node), longNamesOf(model.network.nodes[node])[state], marginal[state]];
    },
    cellsIfImpossible: (_, observed) => [observed(node)],
  };
}

function inference(model: IndexedNetwork, solve: Solve, names: readonly string[]): Report {
  if (!Array.isArray(names) || names.length === 0) {
    throw new InferenceError("invalid-query", "Batch inference has no node to answer for. Name at least one target.");
  }
  const targets = [...new Set(names.map((name) => nodeIndex(model, name)))];
  const nodes = targets.map((node) => model.network.nodes[node]);
  const values = nodes.map((node) => (isNumericNode(node) ? stateValues(node) : undefined));
  return {
    columns: nodes.flatMap((node, at) => [
      ...longNamesOf(node).map((state) => `P(${inState(node.name, state)})`),
      ...(values[at] ? [`Mean of ${node.name}`] : []),
    ]),
    targets,
    cells: (question) =>
      solve(question)?.marginals.flatMap((marginal, at) =>
        values[at] ? [...marginal, meanOf(values[at], marginal)] : marginal,
      ),
    cellsIfImpossible: () => [],
  };
}

function jointProbability(solve: Solve): Report {
  return {
    columns: ["Findings", "Joint probability", "Log probability"],
    targets: [],
    cells(question) {
      const answer = solve(question);
      return answer && [question.likelihoods.size, Math.exp(answer.logEvidence), answer.logEvidence];
    },
    cellsIfImpossible: (question) => [question.likelihoods.size, 0],
  };
}

/**
 * Conflict is Jensen's measure, log₂ of Π P(finding) / P(all findings): above 0, the findings are rarer together than
 * if they were independent. A finding's surprise is its probability given all the others.
 */
function outliers(model: IndexedNetwork, solve: Solve): Report {
  const { nodes } = model.network;
  const chanceOf = (likelihood: readonly number[], marginal: readonly number[]): number =>
    likelihood.reduce((sum, weight, state) => sum + weight * marginal[state], 0);

  function surprises(question: Question): CsvCell[] {
    const found = [...question.likelihoods].flatMap(([node, likelihood]) => {
      const others = new Map(question.likelihoods);
      others.delete(node);
      const marginal = solve({ ...question, likelihoods: others, targets: [node] })?.marginals[0];
      if (!marginal) return [];
      const [{ name }, states] = [nodes[node], longNamesOf(nodes[node])];
      const chance = chanceOf(likelihood, marginal) / Math.max(...likelihood);
      return [
        {
          name,
          state: states[onlyState(likelihood)] ?? "soft evidence",
          chance,
          expected: states[indexOfMost(marginal)],
        },
      ];
    });
    return found
      .sort((a, b) => a.chance - b.chance)
      .slice(0, SURPRISES_LISTED)
      .flatMap(({ name, state, chance, expected }) => [name, state, chance, expected]);
  }

  let priors: number[][] | undefined;
  return {
    columns: [
      "Log probability",
      "Conflict (bits)",
      ...Array.from({ length: SURPRISES_LISTED }, (_, rank) =>
        ["node", "observed", "probability", "expected"].map((part) => `Surprise ${rank + 1} ${part}`),
      ).flat(),
    ],
    targets: [],
    cells(question) {
      const answer = solve(question);
      if (!answer) return undefined;
      const unobserved = { ...question, likelihoods: new Map(), targets: [...nodes.keys()] };
      const apart = question.forced.size > 0 ? solve(unobserved)!.marginals : (priors ??= solve(unobserved)!.marginals);
      let conflict = -answer.logEvidence;
      for (const [node, likelihood] of question.likelihoods) conflict += Math.log(chanceOf(likelihood, apart[node]));
      return [answer.logEvidence, conflict / Math.LN2, ...surprises(question)];
    },
    cellsIfImpossible: (question) => [undefined, undefined, ...surprises(question)],
  };
}

export function reportFor(model: IndexedNetwork, solve: Solve, task: BatchTask): Report {
  switch (task.kind) {
    case "labelling":
      return labelling(model, solve, task.target);
    case "inference":
      return inference(model, solve, task.targets);
    case "joint-probability":
      return jointProbability(solve);
    case "outliers":
      return outliers(model, solve);
    default:
      throw new InferenceError(
        "invalid-query",
        "A batch's kind is labelling, inference, joint-probability or outliers.",
      );
  }
}
