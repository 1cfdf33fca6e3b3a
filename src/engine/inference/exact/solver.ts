import { MISSING } from "../../data/dataset.ts";
import type { RunOptions } from "../../run.ts";
import { listOf } from "../../wording.ts";
import { impossibleEvidence, tooComplex } from "../errors.ts";
import type { IndexedNetwork } from "../indexed-network.ts";
import { JunctionTree, type Explanation } from "../junction-tree.ts";
import { Kept } from "../kept.ts";
import type { Answer, Question } from "../question.ts";
import { MOST_BYTES, planTree, type Plan } from "./plan.ts";
import { explainPruned, knownStates, planPrunedRoute, solvePruned, type PrunedRoute } from "./pruned-route.ts";

/** The multiplications of one pass that `auto` accepts (some seconds' worth), and that "exact" does (some minutes'). */
export const MOST_WORK = { auto: 4e9, exact: 2e11 } as const;
/** Up to here the compiled tree answers faster than a pruned one can be planned and built. */
const QUICK_WORK = 5e7;

const solvers = new Kept<IndexedNetwork, ExactSolver>();

/** Chooses between the whole network's tree, which is compiled once and kept, and a route pruned to the question. */
export class ExactSolver {
  private readonly model: IndexedNetwork;
  private readonly plan: Plan | undefined;
  private tree: JunctionTree | undefined;
  /** The nodes on which the tree holds evidence or an intervention. */
  private touched: number[] = [];
  private readonly routes = new Map<string, PrunedRoute | undefined>();

  private constructor(model: IndexedNetwork) {
    this.model = model;
    const plan = planTree(model);
    this.plan = plan && plan.bytes <= MOST_BYTES ? plan : undefined;
  }

  static of(model: IndexedNetwork): ExactSolver {
    return solvers.get(model) ?? solvers.set(model, new ExactSolver(model));
  }

  /** How the question would be answered, with its cost; undefined if no way fits the memory and `mostWork`. */
  route(question: Question, mostWork: number = MOST_WORK.exact): Plan | PrunedRoute | undefined {
    const plan = this.plan && this.plan.work <= mostWork ? this.plan : undefined;
    if (plan && plan.work <= QUICK_WORK) return plan;
    const work = plan ? plan.work / 3 : mostWork;
    const { likelihoods, forced, targets } = question;
    const key = [[...likelihoods.keys()], [...knownStates(question).keys()], [...forced.keys()], targets, work].join(
      ";",
    );
    if (!this.routes.has(key)) {
      if (this.routes.size >= 16) this.routes.clear();
      this.routes.set(key, planPrunedRoute(this.model, question, { work, bytes: MOST_BYTES }, this.model.order));
    }
    return this.routes.get(key) ?? plan;
  }

  /** Undefined when the evidence is impossible. */
  solveIfPossible(question: Question, options: RunOptions = {}, route = this.route(question)): Answer | undefined {
    if (!route) throw tooComplex();
    if ("parts" in route) return solvePruned(route, this.model, question, options);
    const tree = this.load(question);
    const logEvidence = tree.logEvidence();
    if (logEvidence === -Infinity) return undefined;
    return { marginals: question.targets.map((node) => tree.marginal(node)), logEvidence };
  }

  solve(question: Question, options: RunOptions = {}, route = this.route(question)): Answer {
    const answer = this.solveIfPossible(question, options, route);
    if (answer) return answer;
    const { nodes } = this.model.network;
    const names = [...new Set([...question.likelihoods.keys(), ...question.forced.keys()])].map(
      (node) => nodes[node].name,
    );
    throw impossibleEvidence(`the ${names.length === 1 ? "finding" : "findings"} on ${listOf(names)}`);
  }

  explain(question: Question, options: RunOptions = {}): Explanation {
    if (this.plan && this.plan.work <= QUICK_WORK) return this.load(question).mostProbable();
    const everything = { ...question, targets: this.model.order };
    const route = planPrunedRoute(this.model, everything, { work: MOST_WORK.auto, bytes: MOST_BYTES });
    if (!route) throw tooComplex();
    return explainPruned(route, this.model, everything, options);
  }

  private load({ likelihoods, forced }: Question): JunctionTree {
    const tree = (this.tree ??= new JunctionTree(this.model, this.plan));
    const touched = [...likelihoods.keys(), ...forced.keys()];
    for (const node of this.touched.concat(touched)) {
      tree.setLikelihood(node, likelihoods.get(node));
      tree.intervene(node, forced.get(node) ?? MISSING);
    }
    this.touched = touched;
    return tree;
  }
}
