import { draws, finishImport, isImported, learn, openTab, pick, reads } from "../screen.ts";
import type { TourStep } from "../tour.ts";

export const steps: TourStep[] = [
  {
    title: "Questions are not constructs",
    finding:
      "Nobody can measure stress directly. These 900 employees answered four questions on each of five scales, and skipped some.",
    sights: [reads("900 rows")],
    task: "A second file says which question belongs to which scale. Press Finish with defaults.",
    gestures: [finishImport],
  },
  {
    title: "The factor model",
    finding:
      "Each group is a factor, with the questions that measure it. “stress_calm” is reversed: agreeing means less stress. Night shifts stands for itself.",
    sights: [isImported, reads("6 factors from 21 variables"), reads("reversed")],
    task: "Sums of answers carry noise, which leaves false edges. Copula Factor PC searches among the factors themselves. Press Learn.",
    gestures: learn,
  },
  {
    title: "A graph of constructs",
    finding: "Workload and support reach burnout only through stress. Stress acts directly, and also by way of sleep.",
    sights: [
      draws(
        "Night shifts --> Sleep",
        "Sleep --> Burnout",
        "Stress --> Burnout",
        "Stress --> Sleep",
        "Support --> Stress",
        "Workload --> Stress",
      ),
    ],
    task: "How well was stress measured? Click Stress.",
    gestures: [pick("Stress")],
  },
  {
    title: "Loadings",
    finding:
      "A loading says how closely a question follows its factor. That of “stress_calm” is negative, as a reversed question's should be.",
    sights: [reads(/stress_calm−0\.\d/)],
    task: "The estimates come from random sampling, which needs a check. Open Convergence.",
    gestures: [openTab("Convergence")],
  },
  {
    title: "Can it be trusted?",
    finding: "Two chains of draws were made apart, and they agree.",
    sights: [reads("The 2 chains agree")],
    task: "So the sampling ran long enough. The graph still rests on the grouping: each question must measure its own factor and no other.",
    gestures: [],
  },
];
