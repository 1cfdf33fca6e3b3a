import { MISSING, type Dataset, type Variable } from "../../data/dataset.ts";
import { entryOf } from "../../entry-of.ts";
import { writeCsv, type CsvCell } from "../../formats/csv.ts";
import { associate } from "../../network/associate.ts";
import { isObservable, longNamesOf, type Network } from "../../network/network.ts";
import type { RunOptions } from "../../run.ts";
import { countOf } from "../../wording.ts";
import { indicator } from "../distribution.ts";
import { InferenceError } from "../errors.ts";
import { ExactSolver } from "../exact/solver.ts";
import { indexNetwork, type IndexedNetwork } from "../indexed-network.ts";
import { exactQuestion } from "../joint.ts";
import type { Question } from "../question.ts";
import { scenarioLabel, type Scenario } from "../scenario.ts";
import { reportFor, type BatchTask, type Report, type Solve } from "./reports.ts";

export interface BatchResult {
  /** A header, then one line per case. */
  csv: string;
  cases: number;
  /** The header and the first cases. */
  preview: CsvCell[][];
  warnings: string[];
}

/** Rows of a data set, or scenarios. */
interface Cases {
  count: number;
  columns: string[];
  labels(index: number): CsvCell[];
  /** Equal for cases that are sure to get the same answer. */
  key(index: number): string;
  question(index: number, targets: number[]): Question;
  observed(index: number, node: number): string | undefined;
  warnings: string[];
}

const MOST_CELLS = 2e7;
const MOST_REMEMBERED = 50_000;
const CHUNK = 200;

function rowsOf(model: IndexedNetwork, data: Dataset): Cases {
  const { cases, warnings } = associate(model.network, data);
  const identifiers = data.variables.filter(({ type }) => type === "identifier" || type === "subject");
  const cell = ({ states, codes, values }: Variable, row: number): CsvCell =>
    states && codes ? states[codes[row]] : values?.[row];
  const forced = new Map<number, number>();
  const observable = model.network.nodes.map(isObservable);
  const shown = model.network.nodes.map(longNamesOf);
  return {
    count: data.rows,
    columns: ["Row", ...identifiers.map(({ name }) => name), ...(data.weights ? ["Weight"] : [])],
    labels: (row) => [
      row + 1,
      ...identifiers.map((variable) => cell(variable, row)),
      ...(data.weights ? [data.weights[row]] : []),
    ],
    key: (row) => cases.columns.map((column) => column[row]).join(),
    question(row, targets) {
      const likelihoods = new Map<number, number[]>();
      cases.columns.forEach((column, node) => {
        if (column[row] !== MISSING && observable[node])
          likelihoods.set(node, indicator(model.sizes[node], column[row]));
      });
      for (const node of targets) likelihoods.delete(node);
      return { likelihoods, forced, targets };
    },
    observed: (row, node) => shown[node][cases.columns[node][row]],
    warnings,
  };
}

function casesOf(model: IndexedNetwork, scenarios: readonly Scenario[], options: RunOptions): Cases {
  const { nodes } = model.network;
  const unobservable = nodes.filter((node) => !isObservable(node)).map(({ name }) => name);
  return {
    count: scenarios.length,
    columns: ["Scenario", "Weight"],
    labels: (index) => [scenarioLabel(scenarios[index], index), scenarios[index].weight],
    key: String,
    question(index, targets) {
      const withheld = new Set([...targets.map((node) => nodes[node].name), ...unobservable]);
      const evidence = Object.fromEntries(
        Object.entries(scenarios[index].evidence).filter(([name]) => !withheld.has(name)),
      );
      return { ...exactQuestion(model, { evidence, do: scenarios[index].do }, options), targets };
    },
    observed(index, node) {
      const finding = entryOf(scenarios[index].evidence, nodes[node].name);
      return typeof finding === "string"
        ? (longNamesOf(nodes[node])[nodes[node].states.indexOf(finding)] ?? finding)
        : undefined;
    },
    warnings: [],
  };
}

function answerCase(cases: Cases, index: number, report: Report): { cells: CsvCell[]; note?: string } {
  const observed = (node: number): string | undefined => cases.observed(index, node);
  try {
    const question = cases.question(index, report.targets);
    const cells = report.cells(question, observed);
    return cells ? { cells } : { cells: report.cellsIfImpossible(question, observed), note: "Impossible evidence" };
  } catch (error) {
    if (!(error instanceof InferenceError) || error.code === "too-complex") throw error;
    return { cells: [], note: error.message };
  }
}

/** Answers one exact question for every row of a data set, or every scenario. A case that fails gets a note. */
export async function runBatch(
  network: Network,
  source: Dataset | Scenario[],
  task: BatchTask,
  options: RunOptions = {},
): Promise<BatchResult> {
  const model = indexNetwork(network);
  const solver = ExactSolver.of(model);
  const quietly = { signal: options.signal };
  const solve: Solve = (question) => solver.solveIfPossible(question, quietly);
  const report = reportFor(model, solve, task);
  const cases = Array.isArray(source) ? casesOf(model, source, quietly) : rowsOf(model, source);
  const header = [...cases.columns, ...report.columns, "Note"];
  if (cases.count * header.length > MOST_CELLS) {
    const size = `${countOf(cases.count * header.length, "cell")}, where ${MOST_CELLS.toLocaleString("en-US")} are allowed`;
    throw new InferenceError(
      "limit-exceeded",
      `The batch is past the limit on output size: ${size}. Use fewer cases or targets.`,
    );
  }

  const remembered = new Map<string, ReturnType<typeof answerCase>>();
  const preview: CsvCell[][] = [header];
  let csv = writeCsv([header]);
  let failed = 0;
  for (let first = 0; first < cases.count; first += CHUNK) {
    options.onProgress?.({ stage: "Answering the cases", fraction: first / cases.count });
    const lines: CsvCell[][] = [];
    for (let index = first; index < Math.min(first + CHUNK, cases.count); index++) {
      options.signal?.throwIfAborted();
      const key = cases.key(index);
      const answer = remembered.get(key) ?? answerCase(cases, index, report);
      if (remembered.size < MOST_REMEMBERED) remembered.set(key, answer);
      if (answer.note) failed++;
      lines.push([...cases.labels(index), ...report.columns.map((_, column) => answer.cells[column]), answer.note]);
    }
    if (first === 0) preview.push(...lines);
    csv += writeCsv(lines);
  }
  const warnings = [...cases.warnings];
  if (failed > 0) warnings.push(`${countOf(failed, "case")} could not be answered. The Note column says why.`);
  return { csv, cases: cases.count, preview, warnings };
}
