import penguinsUrl from "@observablehq/sample-datasets/penguins.csv?url";
import type { Feature } from "../feature.ts";

export const examplesFeature: Feature = {
  examples: [
    {
      title: "Students",
      question: "What drives exam scores? Eleven measurements in an untidy export.",
      credit: "Simulated",
      order: 1,
      load: async () => new File([(await import("./simulated.ts")).studentsTable()], "Students.csv"),
    },
    {
      title: "Penguins",
      question: "How do species and sex shape a penguin? Real field data, with gaps.",
      credit: "Kristen Gorman, Palmer Station LTER (CC0)",
      order: 2,
      load: async () => new File([await (await fetch(penguinsUrl)).blob()], "Penguins.csv"),
    },
    {
      title: "Customers",
      question: "Those who call support leave more often. Is it the calls?",
      credit: "Simulated",
      order: 3,
      load: async () => new File([(await import("./simulated.ts")).customersTable()], "Customers.csv"),
    },
  ],
};
