import { draws, finishImport, isImported, learnWith, pick, reads } from "../screen.ts";
import type { TourStep } from "../tour.ts";

export const steps: TourStep[] = [
  {
    title: "A cause is missing",
    finding:
      "In this simulation stress raises both coffee drinking and blood pressure, and coffee does nothing. Nobody measured stress, so it has no column.",
    sights: [reads("1,500 rows")],
    task: "Press Finish with defaults.",
    gestures: [finishImport],
  },
  {
    title: "First, the usual assumption",
    finding: "Most methods assume that every common cause is in the table.",
    sights: [isImported],
    task: "See what that does here. Learn with FGES.",
    gestures: learnWith("fges"),
  },
  {
    title: "Confidently wrong",
    finding:
      "FGES says that blood pressure and salt make people drink coffee. Both arrows are false: it had no other way to draw the link.",
    sights: [
      draws("Coffee budget --> Coffee", "Blood pressure --> Coffee", "Salt --> Coffee", "Blood pressure --- Salt"),
    ],
    task: "FCI allows for hidden causes. Choose it, and learn again.",
    gestures: learnWith("fci"),
  },
  {
    title: "An arrowhead at each end",
    finding:
      "The budget goes with coffee but not with blood pressure, so coffee does not raise blood pressure. Salt rules out the reverse in the same way. A circle is an end that the data leave open.",
    sights: [draws("Coffee budget o-> Coffee", "Coffee <-> Blood pressure", "Salt o-> Blood pressure")],
    task: "Click the edge between Coffee and Blood pressure.",
    gestures: [pick("Coffee", "Blood pressure")],
  },
  {
    title: "Found without being measured",
    finding:
      "The two are linked, and neither causes the other: they share a hidden cause. FCI cannot say that it is stress.",
    sights: [reads("share a hidden cause")],
    task: "When a common cause may be missing, use FCI or GFCI. They claim less, and the circles show where.",
    gestures: [],
  },
];
