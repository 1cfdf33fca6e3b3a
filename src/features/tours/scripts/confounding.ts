import { choose, draws, finishImport, isImported, openTab, press, reads } from "../screen.ts";
import type { TourStep } from "../tour.ts";

export const steps: TourStep[] = [
  {
    title: "Two treatments, 700 patients",
    finding:
      "Each row is a patient: the size of the kidney stone, the treatment, and whether it worked. The doctors chose the treatment, not a coin.",
    sights: [reads("700 rows, 3 columns")],
    task: "The table is clean. Press Finish with defaults.",
    gestures: [finishImport],
  },
  {
    title: "Say what you know",
    finding:
      "A table cannot say what causes what. But we know that the stone came first, and that its size sways both the choice of treatment and the chance of success.",
    sights: [isImported],
    task: "In Ask, choose Treatment and Success, add Stone size as a common cause, and draw the graph.",
    gestures: [
      openTab("Ask"),
      choose("Treatment", "Treatment"),
      choose("Outcome", "Success"),
      choose("Common causes", "Stone size"),
      press("Draw this graph and ask"),
    ],
  },
  {
    title: "A back door",
    finding:
      "The blue arrow is the effect we want. The dashed path through Stone size also links treatment to success, without being an effect. Comparing stones of one size closes it.",
    sights: [
      draws("Stone size --> Treatment", "Stone size --> Success", "Treatment --> Success"),
      reads("by adjusting for Stone size"),
    ],
    task: "Estimate the effect of open surgery instead of keyhole.",
    gestures: [choose("Set treatment to", "open surgery"), press("Estimate the effect")],
  },
  {
    title: "The ranking turns round",
    finding:
      "As seen, keyhole wins: 82.6% against 78%. Had everyone been given the same treatment, the estimate favours open surgery: 83.3% against 77.9%, though 700 patients are too few to be sure.",
    sights: [
      reads("Seen with keyhole 82.6%"),
      reads("Seen with open surgery 78%"),
      reads("If all were set to open surgery 83.3%"),
      reads("If all were set to keyhole 77.9%"),
    ],
    task: "Open surgery was given most of the large, hard stones. The graph, not the table, says which comparison to trust, and only if no other common cause was missed.",
    gestures: [],
  },
];
