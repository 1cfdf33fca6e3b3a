import type { Variable } from "../data/dataset.ts";
import { WhenceError } from "../errors.ts";
import { topologicalOrder } from "../graph/ancestry.ts";
import { Random } from "../numeric/random.ts";
import type { RunOptions } from "../run.ts";
import type { Generated, GeneratorInput } from "./generator.ts";
import type { CohortParameters } from "./generators.ts";
import { drawLinks, effectOf, type Link, type Spread, spreadOf } from "./links.ts";

// A history runs from age −50 to 149, and the first visit falls at 30 to 69 (Nguyen, Ngo and Sabuncu 2024).
const FIRST_AGE = -50;
const AGES = 200;
const EARLIEST_VISIT = 30;
const FIRST_VISITS = 40;
const LONGEST_FOLLOW_UP = 80;
const PERSISTENCE = 0.5;
const PILOT_SUBJECTS = 200;
const OWN_COLUMNS = ["AGE", "RID", "Year"];
const STREAMS = { links: 10, pilot: 11, firstSubject: 12 };

function between(random: Random, low: number, high: number): number {
  return low + (high - low) * random.uniform();
}

function fillRoot(series: Float64Array, roots: CohortParameters["roots"], subject: number, random: Random): void {
  if (roots === "sigmoid" || (roots === "mixed" && subject % 2 === 1)) {
    const [middle, height, rate] = [between(random, 40, 60), between(random, 1, 2), between(random, 0.1, 0.3)];
    for (let at = 0; at < AGES; at++) series[at] = height / (1 + Math.exp(-rate * (at + FIRST_AGE - middle)));
    return;
  }
  const kept = roots === "autoregressive" ? PERSISTENCE : 1;
  for (let at = 0, value = 0; at < AGES; at++) series[at] = value = kept * value + random.normal();
}

interface Model {
  links: Link[][];
  spreads: Spread[];
  parameters: CohortParameters;
}

/** Writes one node's history, given those of its parents. */
function fillHistory(model: Model, history: Float64Array[], node: number, subject: number, random: Random): void {
  const { roots, lag, noise } = model.parameters;
  const series = history[node].fill(0);
  if (model.links[node].length === 0) fillRoot(series, roots, subject, random);
  for (const link of model.links[node]) {
    const [cause, spread] = [history[link.parent], model.spreads[link.parent]];
    for (let at = 0; at < AGES; at++) series[at] += effectOf(link, cause[(at - lag + AGES) % AGES], spread);
  }
  const level = between(random, -0.5, 0.5);
  for (let at = 0; at < AGES; at++) series[at] += level + noise * random.normal();
}

/** Measures each node's spread on subjects who are then discarded, so that the curves do not depend on the sample. */
function calibrate(model: Model, order: readonly number[], random: Random): void {
  const histories = Array.from({ length: PILOT_SUBJECTS }, () => order.map(() => new Float64Array(AGES)));
  const first = EARLIEST_VISIT - FIRST_AGE;
  for (const node of order) {
    const seen = new Float64Array(PILOT_SUBJECTS * FIRST_VISITS);
    histories.forEach((history, subject) => {
      fillHistory(model, history, node, subject, random);
      seen.set(history[node].subarray(first, first + FIRST_VISITS), subject * FIRST_VISITS);
    });
    model.spreads[node] = spreadOf(seen);
  }
}

function check(nodes: readonly string[], { timePoints, gap }: CohortParameters): void {
  if ((timePoints - 1) * gap > LONGEST_FOLLOW_UP) {
    throw new WhenceError(
      "invalid-parameter",
      `${timePoints} time points with a gap of ${gap} span ${(timePoints - 1) * gap}, and a history has room for ${LONGEST_FOLLOW_UP}. Ask for fewer time points or a shorter gap.`,
    );
  }
  const taken = nodes.find((name) => OWN_COLUMNS.includes(name));
  if (taken) {
    throw new WhenceError(
      "invalid-parameter",
      `The graph has a node ${taken}, and a simulated cohort has a column of that name already. Rename the node.`,
    );
  }
}

/** A long table with the graph's variables, AGE, RID (the subject) and Year (the time since the first visit). */
export function simulateCohort(
  { dag, parameters, seed }: GeneratorInput<CohortParameters>,
  { signal, onProgress }: RunOptions,
): Generated {
  check(dag.nodes, parameters);
  const { subjects, timePoints, gap } = parameters;
  const links = drawLinks(dag, parameters.links, new Random(seed, STREAMS.links));
  const order = topologicalOrder(links.map((list) => list.map(({ parent }) => parent)));
  const model = { links, parameters, spreads: links.map(() => ({ mean: 0, deviation: 1 })) };
  if (parameters.links !== "linear") calibrate(model, order, new Random(seed, STREAMS.pilot));

  const rows = subjects * timePoints;
  const columns = links.map(() => new Float64Array(rows));
  const ages = new Float64Array(rows);
  const history = links.map(() => new Float64Array(AGES));
  for (let subject = 0; subject < subjects; subject++) {
    if (subject % 256 === 0) {
      signal?.throwIfAborted();
      onProgress?.({ stage: "Simulating subjects", fraction: subject / subjects });
    }
    const random = new Random(seed, STREAMS.firstSubject + subject);
    for (const node of order) fillHistory(model, history, node, subject, random);
    const firstVisit = EARLIEST_VISIT + random.below(FIRST_VISITS);
    for (let visit = 0; visit < timePoints; visit++) {
      const row = subject * timePoints + visit;
      ages[row] = firstVisit + visit * gap;
      for (const node of order) columns[node][row] = history[node][ages[row] - FIRST_AGE];
    }
  }

  function counter(count: number, unit: number, codeOf: (row: number) => number): Partial<Variable> {
    const codes = Int32Array.from(ages.keys(), codeOf);
    const states = Array.from({ length: count }, (_, code) => String(code * unit));
    return { codes, states, values: Float64Array.from(codes, (code) => code * unit) };
  }
  const variables: Variable[] = [
    ...dag.nodes.map((name, node): Variable => ({ name, type: "continuous", values: columns[node] })),
    { name: "AGE", type: "unused", values: ages },
    { name: "RID", type: "subject", ...counter(subjects, 1, (row) => Math.floor(row / timePoints)) },
    { name: "Year", type: "time", ...counter(timePoints, gap, (row) => row % timePoints) },
  ];
  return { data: { name: "Simulated cohort", rows, variables } };
}
