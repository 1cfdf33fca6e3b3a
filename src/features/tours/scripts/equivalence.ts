import { choose, draws, finishImport, isImported, learnWith, offers, openTab, press, reads } from "../screen.ts";
import type { TourStep } from "../tour.ts";

export const steps: TourStep[] = [
  {
    title: "500 weather stations",
    finding:
      "You know that altitude lowers the temperature, and that cold keeps the snow. Can an algorithm tell that from the numbers alone?",
    sights: [reads("500 rows")],
    task: "Press Finish with defaults.",
    gestures: [finishImport],
  },
  {
    title: "Let the data speak",
    finding: "The table is ready, and nothing is known of its graph.",
    sights: [isImported],
    task: "Choose the method PC, which reasons from tests of independence, and press Learn.",
    gestures: learnWith("pc"),
  },
  {
    title: "Lines, but no arrows",
    finding: "PC found the chain, and put no arrow on it.",
    sights: [draws("Altitude --- Temperature", "Temperature --- Snow")],
    task: "To see why, open Watch and go to the next change.",
    gestures: [openTab("Watch"), press("Next change")],
  },
  {
    title: "One fact, three stories",
    finding:
      "At a given temperature, altitude says nothing more about snow. That fits a chain in either direction, and temperature causing both. The three graphs are Markov equivalent: no test of independence tells them apart.",
    sights: [reads("Altitude and Snow show no relation with Temperature held fixed")],
    task: "Does it matter? Go back to Graph, and in Ask estimate the effect of Temperature on Snow.",
    gestures: [
      openTab("Graph"),
      openTab("Ask"),
      choose("Treatment", "Temperature"),
      choose("Outcome", "Snow"),
      press("Estimate the effect"),
    ],
  },
  {
    title: "A range, not a number",
    finding:
      "If snow causes the cold, warming does nothing to it. So the answer is a range that reaches 0, and more rows would not close it.",
    sights: [reads(/by anything from/), offers(press("Temperature causes Snow"))],
    task: "Supply what you know: press “Temperature causes Snow”.",
    gestures: [press("Temperature causes Snow")],
  },
  {
    title: "Knowledge settles it",
    finding: "With that one arrow, each degree takes away about 8 cm of snow. The table was simulated with exactly 8.",
    sights: [draws("Altitude --- Temperature", "Temperature --> Snow"), reads(/lowers the average Snow by 8\.[0-4]/)],
    task: "Data narrow the graphs down to a class. Time order, an experiment or knowledge of the subject must choose within it.",
    gestures: [],
  },
];
