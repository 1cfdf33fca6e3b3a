import { draws, finishImport, isImported, isSet, learn, press, reads } from "../screen.ts";
import type { TourStep } from "../tour.ts";

export const steps: TourStep[] = [
  {
    title: "A file as people save it",
    finding:
      "It has a title above the header, semicolons and decimal commas. Whence found all three and skipped 2 lines. Further down on the left, it took “n/a” and −99 for missing answers: as a number, −99 would ruin the hours of sleep.",
    sights: [isSet(press("Structure")), reads("2 lines skipped"), reads("-99 (54 cells)"), reads("n/a × 29")],
    task: "Each guess can be changed. Go on to Types.",
    gestures: [press("Types")],
  },
  {
    title: "What each column is",
    finding:
      "Respondent is an identifier, so it stays out of the graph. Feels rested holds labels, and the other four hold numbers.",
    sights: [isSet(press("Types")), reads("Respondent")],
    task: "A wrong type gives a wrong graph, so this step is always worth a look. Go on to Filters and gaps.",
    gestures: [press("Filters and gaps")],
  },
  {
    title: "The gaps",
    finding:
      "Trees and Sleep are marked as having missing values. Select one, and you can drop those rows or fill them in. By default they are kept.",
    sights: [isSet(press("Filters and gaps")), reads("Row selection")],
    task: "Numbers need no intervals for this search, so go straight to Report.",
    gestures: [press("Report")],
  },
  {
    title: "Nothing done in secret",
    finding:
      "The report lists what the import does to the file. The settings are kept as a recipe, which can be replayed on next year's survey.",
    sights: [isSet(press("Report")), reads("Import report")],
    task: "Press Finish with defaults.",
    gestures: [finishImport],
  },
  {
    title: "A clean table",
    finding: "Five variables are ready, and Learn has recommended a method for them.",
    sights: [isImported, reads("5 variables"), reads("(recommended)")],
    task: "Press Learn.",
    gestures: learn,
  },
  {
    title: "From export to graph",
    finding:
      "Traffic and trees act on noise, noise on sleep, and sleep on feeling rested. That is the graph that the survey was simulated from.",
    sights: [draws("Traffic --> Noise", "Trees --> Noise", "Noise --> Sleep", "Sleep --> Feels rested")],
    task: "With real data nobody knows the answer. Tick Bootstrap and learn again to see how sure each edge is.",
    gestures: [],
  },
];
