import { barReads, press } from "../screen.ts";
import type { TourStep } from "../tour.ts";

export const steps: TourStep[] = [
  {
    title: "Two ways to fame",
    finding:
      "In this made-up world 20% of actors are gifted and 20% are striking. Either helps to make them famous, so two arrows collide at Famous.",
    sights: [barReads("Talent = gifted", "20.0%"), barReads("Looks = striking", "20.0%")],
    task: "Do looks say anything about talent? Click “striking” to keep only the striking actors.",
    gestures: [press("Looks = striking")],
  },
  {
    title: "Looks say nothing",
    finding:
      "Striking actors are famous more often, but still 20% are gifted. A collider blocks the path between its causes.",
    sights: [barReads("Looks = striking", "100.0%"), barReads("Talent = gifted", "20.0%")],
    task: "We only hear of the famous ones. Click “yes” under Famous.",
    gestures: [press("Famous = yes")],
  },
  {
    title: "Among the famous",
    finding: "Of the striking stars, 31% are gifted.",
    sights: [barReads("Famous = yes", "100.0%"), barReads("Talent = gifted", "31.0%")],
    task: "Now compare the stars who look ordinary. Click “ordinary” under Looks.",
    gestures: [press("Looks = ordinary")],
  },
  {
    title: "A link out of nothing",
    finding:
      "Of the ordinary-looking stars, 86.2% are gifted, against 31% of the striking ones. Without looks, something else must explain their fame.",
    sights: [barReads("Looks = ordinary", "100.0%"), barReads("Talent = gifted", "86.2%")],
    task: "Selecting on a common effect, or adjusting for it, links causes that are unrelated. Hold common causes fixed, and leave common effects alone.",
    gestures: [],
  },
];
