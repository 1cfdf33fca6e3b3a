import { choose, draws, finishImport, isImported, isSet, learn, pick, pictures, press, reads } from "../screen.ts";
import type { TourStep } from "../tour.ts";

export const steps: TourStep[] = [
  {
    title: "Genes, hour by hour",
    finding:
      "Eight genes were measured for ten hours in 40 simulated cultures. Genes saturate and switch, so their effects are seldom straight lines.",
    sights: [reads("400 rows")],
    task: "Press Finish with defaults.",
    gestures: [finishImport],
  },
  {
    title: "Curves instead of lines",
    finding:
      "For expression data Whence recommends spline climbing. It fits each gene as a sum of curves of the genes an hour before.",
    sights: [isImported, isSet(choose("Method", "spline-climbing"))],
    task: "Press Learn.",
    gestures: learn,
  },
  {
    title: "A feedback loop",
    finding:
      "Kinase drives Activator, which drives Repressor, which acts back on Kinase. Housekeeper is rightly left alone.",
    sights: [
      draws(
        "Activator --> Enzyme",
        "Activator --> Repressor",
        "Chaperone --> Enzyme",
        "Enzyme --> Transporter",
        "Kinase --> Activator",
        "Kinase --> Chaperone",
        "Repressor --> Kinase",
        "Sensor --> Kinase",
        "Sensor --> Sensor",
        "Transporter --> Transporter",
      ),
    ],
    task: "Click the arrow from Kinase to Chaperone to see its shape.",
    gestures: [pick("Kinase", "Chaperone")],
  },
  {
    title: "A hill, not a slope",
    finding:
      "Chaperone peaks at middling Kinase and falls on both sides. A straight line would miss most of this effect.",
    sights: [reads("Kinase acts on later values of Chaperone"), pictures("fitted curve")],
    task: "How can causes go round in a loop? Choose In slices.",
    gestures: [press("In slices")],
  },
  {
    title: "The loop, unrolled",
    finding: "Each gene now has a node per time step, and every arrow points to the next one. The loop is gone.",
    sights: [reads("24 variables, 20 edges")],
    task: "Feedback is a chain through time. The Groups panel shows which edges differ between the stressed and the control cultures.",
    gestures: [],
  },
];
