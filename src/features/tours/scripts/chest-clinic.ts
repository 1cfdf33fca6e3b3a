import { barReads, press } from "../screen.ts";
import type { TourStep } from "../tour.ts";

export const steps: TourStep[] = [
  {
    title: "Before any question",
    finding:
      "Each box shows what to expect of a patient about whom nothing is known. The chance of lung cancer is 5.5%.",
    sights: [barReads("Lung cancer = present", "5.5%")],
    task: "A smoker comes in, short of breath. Click “yes” under Smoker and under Short of breath.",
    gestures: [press("Smoker = yes"), press("Short of breath = yes")],
  },
  {
    title: "Evidence flows both ways",
    finding:
      "A cause and a symptom both count. Bronchitis is now the likely reason, at 88%. Lung cancer has risen to 14.8%.",
    sights: [barReads("Bronchitis = present", "88.0%"), barReads("Lung cancer = present", "14.8%")],
    task: "Bronchitis does not show on an X-ray, and cancer does. This one comes back “abnormal”: click that.",
    gestures: [press("X-ray = abnormal")],
  },
  {
    title: "Explaining away",
    finding:
      "Lung cancer leaps to 72.4%. Bronchitis falls to 71.4%, although the X-ray does not test for it: the breathlessness now has another explanation.",
    sights: [barReads("Lung cancer = present", "72.4%"), barReads("Bronchitis = present", "71.4%")],
    task: "The patient mentions a journey. Click “yes” under Visit to Asia.",
    gestures: [press("Visit to Asia = yes")],
  },
  {
    title: "A rival explanation",
    finding:
      "Tuberculosis rises to 29%, and lung cancer falls to 57.9%. Travel does not protect the lungs: it offers another reason for the X-ray.",
    sights: [barReads("Tuberculosis = present", "29.0%"), barReads("Lung cancer = present", "57.9%")],
    task: "Seeing changes beliefs about causes too. To change only effects, press “do” on a box before you click a state. A second click takes evidence back.",
    gestures: [],
  },
];
