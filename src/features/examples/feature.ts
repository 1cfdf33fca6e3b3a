import penguinsUrl from "@observablehq/sample-datasets/penguins.csv?url";
import type { Feature } from "../feature.ts";
import { SKETCHES } from "../start/sketches.ts";

const lessons = (): Promise<typeof import("./lessons.ts")> => import("./lessons.ts");

export const examplesFeature: Feature = {
  examples: [
    {
      title: "Film stars",
      question: "Why do the best-looking stars seem the least gifted?",
      credit: "Made up",
      order: 2,
      sketch: SKETCHES.collider,
      tour: { topic: "Collider bias", script: "collider" },
      load: async () => new File([(await lessons()).FILM_STARS], "Film stars.bif"),
    },
    {
      title: "Mountains",
      question: "Does cold bring snow, or snow bring cold? What data alone cannot tell.",
      credit: "Simulated",
      order: 4,
      sketch: SKETCHES.chain,
      tour: { topic: "Markov equivalence", script: "equivalence" },
      load: async () => new File([(await lessons()).mountainsTable()], "Mountains.csv"),
    },
    {
      title: "Coffee",
      question: "Coffee goes with high blood pressure. Is something unmeasured behind both?",
      credit: "Simulated",
      order: 5,
      sketch: SKETCHES.hidden,
      tour: { topic: "A hidden confounder", script: "hidden-cause" },
      load: async () => new File([(await lessons()).coffeeTable()], "Coffee.csv"),
    },
    {
      title: "Town survey",
      question: "Does traffic cost sleep? First, an export with odd codes and gaps.",
      credit: "Simulated",
      order: 6,
      sketch: SKETCHES.table,
      tour: { topic: "A messy file", script: "messy-survey" },
      load: async () => new File([(await lessons()).townSurveyTable()], "Town survey.csv"),
    },
    {
      title: "Students",
      question: "What drives exam scores? Eleven measurements in an untidy export.",
      credit: "Simulated",
      order: 21,
      sketch: SKETCHES.layers,
      load: async () => new File([(await import("./simulated.ts")).studentsTable()], "Students.csv"),
    },
    {
      title: "Penguins",
      question: "How do species and sex shape a penguin? Real field data, with gaps.",
      credit: "Kristen Gorman, Palmer Station LTER (CC0)",
      order: 22,
      sketch: SKETCHES.clusters,
      load: async () => new File([await (await fetch(penguinsUrl)).blob()], "Penguins.csv"),
    },
    {
      title: "Customers",
      question: "Those who call support leave more often. Is it the calls?",
      credit: "Simulated",
      order: 23,
      sketch: SKETCHES.fork,
      load: async () => new File([(await import("./simulated.ts")).customersTable()], "Customers.csv"),
    },
  ],
};
