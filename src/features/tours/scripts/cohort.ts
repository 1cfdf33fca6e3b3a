import { draws, finishImport, isImported, learnWith, openTab, reads } from "../screen.ts";
import type { TourStep } from "../tour.ts";

export const steps: TourStep[] = [
  {
    title: "Six visits each",
    finding:
      "A row is one visit, and 300 patients make 1,800 rows. Rows of one patient are not independent, but their order is a clue: causes come first.",
    sights: [reads("1,800 rows")],
    task: "Patient and Year are recognised as subject and time. Press Finish with defaults.",
    gestures: [finishImport],
  },
  {
    title: "Look before you learn",
    finding: "The table is now a cohort: subjects followed over time.",
    sights: [isImported],
    task: "Open Trajectories.",
    gestures: [openTab("Trajectories")],
  },
  {
    title: "Short, noisy histories",
    finding:
      "Each line is a patient. Six visits are too few to learn from any one of them, so the methods for cohorts pool all 300.",
    sights: [reads("300 subjects over Year")],
    task: "Does one marker's past help to predict another? Choose Linear Granger, the quick way to ask, and press Learn.",
    gestures: learnWith("linear-granger"),
  },
  {
    title: "Which moves first",
    finding:
      "Amyloid leads to tau, then the hippocampus, then memory. Blood pressure reaches memory by a second road, through lesions. These are the six simulated arrows, and time gave each its direction. The larger an arrow's F statistic, the stronger its evidence.",
    sights: [
      draws(
        "Amyloid --> Tau",
        "Blood pressure --> Lesions",
        "Tau --> Hippocampus",
        "Lesions --> Memory",
        "Hippocampus --> Memory",
        "Memory --> Daily living",
      ),
    ],
    task: "Predicting is causing only if no common cause is missing. For effects that are not straight lines, learn again with GLACIAL.",
    gestures: [],
  },
];
