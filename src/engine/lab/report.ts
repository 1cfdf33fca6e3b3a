import { writeCsv } from "../formats/csv.ts";
import { byMeasure, meanAndVariance, type Measure, MEASURES, type Score } from "./scores.ts";
import { chanceP, holm, type Interval, intervalOf, pairedP } from "./statistics.ts";
import { labelsOf, type LabSuite, trialOf } from "./suite.ts";
import type { TrialOutcome } from "./trial.ts";

export interface Standing extends Interval {
  /** The mean score of its graphs with their names shuffled. */
  chance: number;
  /** That it is no better than that: one-sided, Holm-adjusted over the learners. */
  chanceP: number;
}

export interface LearnerReport extends Record<Measure, Standing> {
  label: string;
  /** The mean time of a run. */
  seconds: number;
  /** One message for each trial on which it gave no graph. */
  errors: string[];
}

/** The first learner's score minus the second's, on the trials that both finished. */
export interface Contest extends Interval {
  first: number;
  second: number;
  /** Paired, two-sided, Holm-adjusted over the pairs. */
  p: number;
}

export interface LabReport {
  learners: LearnerReport[];
  contests: Record<Measure, Contest[]>;
}

export type Factor = "variables" | "density" | "size";

function scoreOf({ attempts }: TrialOutcome, learner: number, measure: Measure): Score | undefined {
  const attempt = attempts[learner];
  return attempt.error === undefined ? attempt.scores[measure] : undefined;
}

function standingOf(outcomes: readonly TrialOutcome[], learner: number, measure: Measure): Standing {
  const scores = outcomes.flatMap((outcome) => scoreOf(outcome, learner, measure) ?? []);
  const values = scores.map(({ value }) => value);
  return {
    ...intervalOf(values, 0, measure === "shd" ? Infinity : 1),
    chance: meanAndVariance(scores.map(({ chance }) => chance.mean)).mean,
    chanceP: chanceP(scores, measure === "shd" ? -1 : 1),
  };
}

function contestsOf(learners: readonly number[], outcomes: readonly TrialOutcome[], measure: Measure): Contest[] {
  const contests = learners.flatMap((first) =>
    learners.slice(first + 1).map((second) => {
      const differences = outcomes.flatMap((outcome) => {
        const [a, b] = [scoreOf(outcome, first, measure), scoreOf(outcome, second, measure)];
        return a && b ? [a.value - b.value] : [];
      });
      return { first, second, ...intervalOf(differences), p: pairedP(differences) };
    }),
  );
  const adjusted = holm(contests.map(({ p }) => p));
  return contests.map((contest, index) => ({ ...contest, p: adjusted[index] }));
}

export function reportOf(suite: LabSuite, outcomes: readonly TrialOutcome[]): LabReport {
  const indices = [...suite.learners.keys()];
  const standings = byMeasure((measure) => {
    const own = indices.map((learner) => standingOf(outcomes, learner, measure));
    const adjusted = holm(own.map((standing) => standing.chanceP));
    return own.map((standing, learner) => ({ ...standing, chanceP: adjusted[learner] }));
  });
  const learners = labelsOf(suite.learners).map((label, learner) => {
    const attempts = outcomes.map((outcome) => outcome.attempts[learner]);
    return {
      label,
      ...byMeasure((measure) => standings[measure][learner]),
      seconds: meanAndVariance(attempts.flatMap((attempt) => (attempt.error === undefined ? attempt.seconds : [])))
        .mean,
      errors: attempts.flatMap(({ error }) => error ?? []),
    };
  });
  return { learners, contests: byMeasure((measure) => contestsOf(indices, outcomes, measure)) };
}

/** Each learner's standing at each value of one factor, over all values of the others. Its p is not adjusted. */
export function breakdownOf(
  suite: LabSuite,
  outcomes: readonly TrialOutcome[],
  factor: Factor,
  measure: Measure,
): { level: number; standings: Standing[] }[] {
  const levels = outcomes.map(({ trial }) => trialOf(suite, trial)[factor]);
  return [...new Set(levels)]
    .sort((a, b) => a - b)
    .map((level) => {
      const own = outcomes.filter((_, index) => levels[index] === level);
      return { level, standings: suite.learners.map((_, learner) => standingOf(own, learner, measure)) };
    });
}

/** One row for each learner on each trial. */
export function writeOutcomes(suite: LabSuite, outcomes: readonly TrialOutcome[]): string {
  const labels = labelsOf(suite.learners);
  const rows = outcomes.flatMap(({ trial, attempts }) => {
    const { variables, density, size, simulation } = trialOf(suite, trial);
    return attempts.map((attempt, learner) => {
      const setting = [trial + 1, simulation.seed, variables, density, size, labels[learner]];
      if (attempt.error !== undefined) return [...setting, ...Array.from({ length: 8 }, () => ""), attempt.error];
      const scores = MEASURES.flatMap((name) => [attempt.scores[name].value, attempt.scores[name].chance.mean]);
      return [...setting, ...scores, attempt.edges, attempt.seconds, ""];
    });
  });
  const measures = MEASURES.flatMap((name) => [name, `${name}ByChance`]);
  const header = ["trial", "seed", "variables", "density", "size", "learner", ...measures, "edges", "seconds", "error"];
  return writeCsv([header, ...rows]);
}
