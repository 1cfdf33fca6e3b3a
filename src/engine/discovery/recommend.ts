import type { DataShape } from "./learner.ts";
import { whyNoCohort } from "./longitudinal/learners.ts";

/** A question left unanswered counts as "no". */
export interface Answers {
  hiddenCauses?: boolean;
  dense?: boolean;
  tree?: boolean;
  curved?: boolean;
}

export const QUESTIONS: readonly { id: keyof Answers; question: string; help: string }[] = [
  {
    id: "hiddenCauses",
    question: "Could something you did not measure affect several variables?",
    help: "The graph then says which edges might be due to a hidden common cause.",
  },
  {
    id: "dense",
    question: "Do you expect most variables to have many direct causes?",
    help: "About three or more each, as in brain signals or markets.",
  },
  {
    id: "curved",
    question: "Do you expect effects that bend, level off or reverse?",
    help: "As between genes. A straight line can miss such an effect altogether.",
  },
  {
    id: "tree",
    question: "Do you want only the strongest links, as a tree?",
    help: "A quick overview of what goes with what. It makes no causal claim.",
  },
];

export interface Recommendation {
  method: string;
  /** Those that differ from the method's defaults. */
  parameters: Record<string, unknown>;
  reason: string;
}

/** Past these sizes a method is too slow to be a first choice. */
const MOST_FOR_DENSE_BOSS = 300;
const MOST_FOR_DISCRETE_BOSS = 60;
const MOST_FOR_SPLINE_CLIMBING = 1000;
const MOST_FOR_RESTARTS = 100;
const MOST_CELLS_FOR_RESTARTS = 5e6;
/** Below this many rows the API's penalty of 4 loses many true edges. */
const FEWEST_FOR_HIGH_PENALTY = 2000;
/** GLACIAL tests on a fifth of the subjects, and finds little in a smaller cohort. */
const FEWEST_SUBJECTS = 50;

function kindOfTable({ continuous, discrete, isCovariance }: DataShape): string {
  if (isCovariance) return "a covariance matrix";
  return discrete === 0 ? "continuous variables" : continuous === 0 ? "categories" : "a mix of numbers and categories";
}

/** The method to try first, and why. */
export function recommend(shape: DataShape, answers: Answers = {}): Recommendation {
  if (shape.hasFactorModel && !shape.isCovariance && !Object.values(answers).includes(true)) {
    const reason = "With a factor model, the graph can be found among the factors rather than their items.";
    return { method: "copula-factor-pc", parameters: {}, reason };
  }
  const width = shape.continuous + shape.discrete;
  const table = kindOfTable(shape);
  const isMixed = shape.continuous > 0 && shape.discrete > 0;
  const isSmall = shape.rows < FEWEST_FOR_HIGH_PENALTY && width <= shape.rows;
  const penalty = shape.continuous > 0 && isSmall ? { penaltyDiscount: isMixed ? 1 : 2 } : {};

  if ((answers.curved ?? shape.isExpression) && !shape.isCovariance && !answers.hiddenCauses && !answers.tree) {
    const reason = `${answers.curved ? "Splines" : "Effects between genes often bend, and splines"} follow a curve of any shape.`;
    return { method: width > MOST_FOR_SPLINE_CLIMBING ? "nnsr" : "spline-climbing", parameters: {}, reason };
  }
  if (answers.hiddenCauses) {
    const depth = answers.dense || (width > 30 && shape.rows > 20_000) ? { depth: 3 } : {};
    return {
      method: "gfci",
      parameters: { ...penalty, ...depth },
      reason: `GFCI allows for hidden common causes among ${table}, and marks what the data leaves open.`,
    };
  }
  if (answers.tree) {
    return {
      method: "chow-liu",
      parameters: {},
      reason: "Chow-Liu finds the tree that keeps the most of the variables' dependence.",
    };
  }
  const subjects = shape.panel?.subjects ?? 0;
  if (subjects >= FEWEST_SUBJECTS && !whyNoCohort(shape)) {
    const reason = `The table follows ${subjects.toLocaleString("en-US")} subjects over time, so GLACIAL can ask whose past helps to forecast what.`;
    return { method: "glacial", parameters: {}, reason };
  }
  if (
    answers.dense &&
    !shape.hasMissing &&
    width <= (shape.continuous === 0 ? MOST_FOR_DISCRETE_BOSS : MOST_FOR_DENSE_BOSS)
  ) {
    return {
      method: "boss",
      parameters: {},
      reason: "BOSS stays accurate on dense graphs, where greedy searches add false edges.",
    };
  }
  if (answers.dense) {
    const obstacle = shape.hasMissing ? "needs rows without gaps" : "is slow on so many variables";
    return {
      method: "fges",
      parameters: {},
      reason: `BOSS suits dense graphs but ${obstacle}, so FGES comes first. Expect some false edges.`,
    };
  }
  if (
    shape.continuous === 0 &&
    !shape.hasMissing &&
    width <= MOST_FOR_RESTARTS &&
    width * shape.rows <= MOST_CELLS_FOR_RESTARTS
  ) {
    const reason =
      "On categories, tabu search with restarts finds better graphs than a single greedy pass, and the table is small enough for it.";
    return { method: "tabu", parameters: { restarts: 300 }, reason };
  }
  const gaps = shape.hasMissing ? ", and works around the gaps" : "";
  return { method: "fges", parameters: penalty, reason: `FGES is fast and accurate on ${table}${gaps}.` };
}
