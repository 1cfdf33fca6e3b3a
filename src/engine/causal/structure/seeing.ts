import { isModelled, type Dataset } from "../../data/dataset.ts";
import { defaultTest } from "../../discovery/constraint/learners.ts";
import { shapeOf } from "../../discovery/shape.ts";
import { createTest } from "../../discovery/tests/create.ts";
import type { TestName } from "../../discovery/tests/independence.ts";
import type { Graph } from "../../graph/graph.ts";
import type { RunOptions } from "../../run.ts";
import { countOf, listOf } from "../../wording.ts";
import { asMeasuredIn } from "../model.ts";
import { GRAPH_IS_RIGHT, numberText, type Explained } from "../wording.ts";
import { isUndecided } from "./diagram.ts";
import { impliedIndependencies, type Independence } from "./independencies.ts";
import { pathsBetween, type PathReport } from "./paths.ts";

export interface Relation extends PathReport, Explained {
  /** Of the test that the two are independent, when the data allow one. */
  pValue?: number;
}

export interface TestedIndependence extends Independence {
  /** Absent when it was not, or could not be, tested. */
  pValue?: number;
  isRejected?: boolean;
}

export interface IndependenceReport extends Explained {
  /** The least credible first. */
  statements: TestedIndependence[];
}

const ALPHA = 0.05;
const MOST_STATEMENTS = 1000;
const MOST_PER_PAIR = 3;

const TEST_ASSUMPTIONS: Record<TestName, string> = {
  "fisher-z": "The test (Fisher z) sees straight-line relations only.",
  "chi-square": "The test (chi-square) needs several rows in each combination of states.",
  "g-square": "The test (G²) needs several rows in each combination of states.",
  "degenerate-gaussian": "The test (a likelihood ratio) sees straight-line relations and shifts between groups only.",
};

interface Tester extends Omit<Explained, "summary"> {
  pValueOf(statement: Independence): number | undefined;
}

function testerOf(source: Dataset, names: readonly string[], options: RunOptions): Tester {
  const wanted = new Set(names);
  const data = source.covariance
    ? source
    : { ...source, variables: source.variables.filter((each) => isModelled(each) && wanted.has(each.name)) };
  const name = defaultTest(shapeOf(data));
  const { test, warnings } = createTest(data, name, options);
  const indices = new Map(data.variables.map((variable, index) => [variable.name, index]));
  return {
    pValueOf({ a, b, given }) {
      const [x, y, ...rest] = [a, b, ...given].map((each) => indices.get(each)!);
      const { pValue } = test(x, y, rest);
      return Number.isNaN(pValue) ? undefined : pValue;
    },
    assumptions: [TEST_ASSUMPTIONS[name]],
    warnings,
  };
}

function pValueText(pValue: number): string {
  return pValue < 0.001 ? "p < 0.001" : `p = ${numberText(Number(pValue.toPrecision(2)))}`;
}

function heldText(given: readonly string[]): string {
  return given.length === 0 ? "" : ` once ${listOf(given)} ${given.length === 1 ? "is" : "are"} held fixed`;
}

/** Whether one variable tells anything about another, by the graph and, if it has them all, by the data. */
export function relationBetween(
  graph: Graph,
  statement: Independence,
  data?: Dataset,
  options: RunOptions = {},
): Relation {
  const { a, b, given } = statement;
  const report = pathsBetween(graph, a, b, given);
  const names = [a, b, ...given];
  const unmeasured = data && asMeasuredIn(graph, data).latents!.some((name) => names.includes(name));
  const tester = data && !unmeasured ? testerOf(data, names, options) : undefined;
  const pValue = tester?.pValueOf(statement);

  const open = report.paths.filter((path) => !path.blockedAt).length;
  const claim = report.isSeparated
    ? `${a} tells nothing about ${b}${heldText(given)}, as ${report.paths.length === 0 && report.isComplete && !graph.edges.some(isUndecided) ? "no path joins them" : "every path between them is blocked"}`
    : `${a} can tell something about ${b}${heldText(given)}, through ${report.isComplete && open > 0 ? countOf(open, "open path") : "open paths"}`;
  const verdicts = report.isSeparated
    ? ["the data agree", "but the data disagree"]
    : ["but the data show no clear link", "the data agree"];
  const evidence = pValue === undefined ? "" : `; ${verdicts[Number(pValue < ALPHA)]} (${pValueText(pValue)})`;
  return {
    ...report,
    ...(pValue !== undefined && { pValue }),
    summary: `${claim}${evidence}.`,
    assumptions: [GRAPH_IS_RIGHT, ...(tester?.assumptions ?? [])],
    warnings: tester?.warnings ?? [],
  };
}

/** Marks the rejected statements by Holm's procedure, and puts them first. */
function withVerdicts(statements: readonly TestedIndependence[]): TestedIndependence[] {
  const tested = statements
    .filter(({ pValue }) => pValue !== undefined)
    .sort((first, second) => first.pValue! - second.pValue!);
  const firstKept = tested.findIndex(({ pValue }, rank) => pValue! * (tested.length - rank) >= ALPHA);
  return [
    ...tested.map((statement, rank) => ({ ...statement, isRejected: firstKept === -1 || rank < firstKept })),
    ...statements.filter(({ pValue }) => pValue === undefined),
  ];
}

function verdictOn(statements: readonly TestedIndependence[]): string {
  if (statements.length === 0)
    return "The graph implies no independence among measured variables, so no data could contradict it.";
  const tested = statements.filter(({ pValue }) => pValue !== undefined).length;
  const counted = (count: number): string => countOf(count, "independence", "independencies");
  if (tested === 0) return `The graph implies ${counted(statements.length)}, which data could confirm or refute.`;
  const rejected = statements.filter(({ isRejected }) => isRejected).length;
  if (rejected === 0)
    return `The data agree with the graph: of the ${counted(tested)} that it implies, none is contradicted.`;
  const [{ a, b, given }] = statements;
  return `The data contradict ${rejected} of the ${counted(tested)} that the graph implies: most plainly, ${a} and ${b} stay related${heldText(given)}, so an arrow or a hidden cause may be missing.`;
}

/** What the graph claims about the data, each claim tested if there is data. */
export function reportIndependencies(graph: Graph, data?: Dataset, options: RunOptions = {}): IndependenceReport {
  const tester = data && testerOf(data, graph.nodes, options);
  const found: TestedIndependence[] = [];
  const warnings = [...(tester?.warnings ?? [])];
  for (const statement of impliedIndependencies(data ? asMeasuredIn(graph, data) : graph, MOST_PER_PAIR)) {
    options.signal?.throwIfAborted();
    options.onProgress?.({ stage: "Listing independencies" });
    if (found.length === MOST_STATEMENTS) {
      warnings.push(
        `The graph implies more than these: the list stops after the first ${countOf(MOST_STATEMENTS, "statement")}.`,
      );
      break;
    }
    const pValue = tester?.pValueOf(statement);
    found.push({ ...statement, ...(pValue !== undefined && { pValue }) });
  }
  const statements = withVerdicts(found);
  const testing = [
    "The chance of any false alarm among all the tests is held at 5% (Holm's method).",
    "A graph that was learned from these rows passes more easily than it would on new ones.",
  ];
  return {
    statements,
    summary: verdictOn(statements),
    assumptions: [
      `Each pair is listed with at most ${MOST_PER_PAIR} of the smallest sets that separate it.`,
      ...(tester ? [...tester.assumptions, ...testing] : []),
    ],
    warnings,
  };
}
