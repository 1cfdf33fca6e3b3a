import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { takeRows, type Dataset, type Variable } from "../data/dataset.ts";
import { WhenceError } from "../errors.ts";
import { Random } from "../numeric/random.ts";
import { isOwnFactor, variablesOf, type Factor, type FactorModel } from "./factor-model.ts";
import { normalScores, rankingOf, varies } from "./ranking.ts";
import { examineFactors } from "./resolve.ts";

const MOST_ROWS = 3000;
const MOST_VARIABLES = 500;
const ROTATION_ROUNDS = 30;
const SCREE = { least: 0.7, drop: 1.4 };

/** What it takes to be a group. A shared name is evidence of its own, so less is asked of the correlations. */
interface Standard {
  members: number;
  loading: number;
  /** Each member's mean absolute correlation with the others. */
  correlation: number;
}
const NAMED: Standard = { members: 2, loading: 0.3, correlation: 0.12 };
const UNNAMED: Standard = { members: 3, loading: 0.5, correlation: 0.25 };

interface Item {
  name: string;
  /** Normal scores, scaled to unit length. */
  scores: Float64Array;
}

/** "A" for A1, "f1" for f1_2, "PHQ9" for PHQ9_3r, "sleep" for sleep_onset. */
export function stemOfName(name: string): string | undefined {
  return (
    /^(.*?[^\d\s._-]\d*?)(?:[\s._-]+\d+|\d+)[\s._-]?(?:r|rev)?$/i.exec(name)?.[1] ??
    /^([^\s._-]+)[\s._-]/.exec(name)?.[1]
  );
}

function itemOf(variable: Variable): Item[] {
  const ranking = rankingOf(variable);
  if (!varies(ranking)) return [];
  const raw = normalScores(ranking);
  const mean = raw.reduce((sum, score) => sum + score, 0) / raw.length;
  const length = Math.sqrt(raw.reduce((sum, score) => sum + (score - mean) ** 2, 0));
  return [{ name: variable.name, scores: raw.map((score) => (score - mean) / length) }];
}

function correlationOf(a: Item, b: Item): number {
  let sum = 0;
  for (let row = 0; row < a.scores.length; row++) sum += a.scores[row] * b.scores[row];
  return sum;
}

/** Kaiser's varimax, in place: turns each pair of components until every variable loads on few of them. */
function rotate(components: number[][]): void {
  for (let round = 0; round < ROTATION_ROUNDS; round++) {
    components.forEach((x, first) => {
      for (const y of components.slice(first + 1)) {
        let [sumU, sumV, cosine, sine] = [0, 0, 0, 0];
        x.forEach((_, at) => {
          const [u, v] = [x[at] ** 2 - y[at] ** 2, 2 * x[at] * y[at]];
          [sumU, sumV, cosine, sine] = [sumU + u, sumV + v, cosine + u * u - v * v, sine + 2 * u * v];
        });
        const angle = Math.atan2(sine - (2 * sumU * sumV) / x.length, cosine - (sumU ** 2 - sumV ** 2) / x.length) / 4;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        x.forEach((_, at) => ([x[at], y[at]] = [c * x[at] + s * y[at], c * y[at] - s * x[at]]));
      }
    });
  }
}

/** The smallest eigenvalue to keep: above what noise gives, or, as for correlated factors, just before a sharp drop. */
function leastEigenvalue(eigenvalues: readonly number[], rows: number): number {
  const falling = eigenvalues.toSorted((a, b) => b - a);
  const noise = 1 + Math.sqrt(falling.length / rows);
  const endsScree = (value: number, at: number): boolean =>
    at > 0 &&
    UNNAMED.members * (at + 1) <= falling.length &&
    value > SCREE.least &&
    value > SCREE.drop * falling[at + 1];
  return falling.findLast((value, at) => value > noise || endsScree(value, at)) ?? Infinity;
}

/** Groups by the rotated principal components that stand out from noise. */
function groupsOf(items: readonly Item[], standard: Standard): Factor["indicators"][] {
  if (items.length < standard.members) return [];
  const correlations = items.map((a) => items.map((b) => correlationOf(a, b)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(correlations), {
    assumeSymmetric: true,
  });
  const least = leastEigenvalue(realEigenvalues, items[0].scores.length);
  const components = realEigenvalues.flatMap((value, at) =>
    value >= least ? [eigenvectorMatrix.getColumn(at).map((weight) => weight * Math.sqrt(value))] : [],
  );
  rotate(components);
  const peaks = items.map((_, at) =>
    Math.max(standard.loading, ...components.map((loadings) => Math.abs(loadings[at]))),
  );
  return components.flatMap((loadings) => {
    const candidates = [...items.keys()].filter((at) => Math.abs(loadings[at]) === peaks[at]);
    const members = candidates.filter((at) => {
      const total = candidates.reduce((sum, other) => sum + Math.abs(correlations[at][other]), -1);
      return total >= standard.correlation * (candidates.length - 1);
    });
    if (members.length < standard.members) return [];
    const sign = Math.sign(members.reduce((sum, at) => sum + Math.sign(loadings[at]), 0) || loadings[members[0]]);
    return [members.map((at) => ({ variable: items[at].name, loading: sign * Math.sign(loadings[at]) }))];
  });
}

/** Factors for the variables that `model` leaves on their own: first by shared names, then by correlations alone. */
export function proposeFactors(source: Dataset, model: FactorModel = { factors: [] }): Factor[] {
  const grouped = model.factors.filter((factor) => !isOwnFactor(factor));
  const report = examineFactors(source, model);
  const used = new Set([
    ...variablesOf({ factors: grouped }),
    ...report.problems.flatMap(({ code, leaveOut }) => (code ? leaveOut : [])),
  ]);
  const free = new Set(variablesOf(report.model).filter((name) => !used.has(name)));
  if (free.size > MOST_VARIABLES) {
    const remedy = "Group some by hand, or make the others unused in the import.";
    throw new WhenceError(
      "limit-exceeded",
      `Groups can be proposed for at most ${MOST_VARIABLES} variables, and ${source.name} has ${free.size} ungrouped. ${remedy}`,
    );
  }
  const rows = new Random(1).shuffle(Int32Array.from({ length: source.rows }, (_, row) => row)).slice(0, MOST_ROWS);
  const items = takeRows(
    { ...source, variables: source.variables.filter(({ name }) => free.has(name)) },
    rows,
  ).variables.flatMap(itemOf);

  const taken = new Set([...source.variables, ...model.factors].map(({ name }) => name));
  const order = new Map(items.map(({ name }, at) => [name, at]));
  const proposed: Factor[] = [];
  function add(groups: Factor["indicators"][], stem: string, isNumbered: boolean): void {
    for (const indicators of groups.sort((a, b) => order.get(a[0].variable)! - order.get(b[0].variable)!)) {
      let name = isNumbered ? `${stem} 1` : stem;
      for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
      taken.add(name);
      for (const { variable } of indicators) free.delete(variable);
      proposed.push({ name, indicators });
    }
  }
  for (const stem of new Set(items.flatMap(({ name }) => stemOfName(name) ?? []))) {
    const groups = groupsOf(
      items.filter(({ name }) => stemOfName(name) === stem),
      NAMED,
    );
    add(groups, stem, groups.length > 1);
  }
  add(
    groupsOf(
      items.filter(({ name }) => free.has(name)),
      UNNAMED,
    ),
    "Factor",
    true,
  );
  return proposed;
}
