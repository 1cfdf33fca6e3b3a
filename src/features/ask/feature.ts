import { lazy } from "react";
import type { Item } from "../../project/project.ts";
import type { Feature } from "../feature.ts";
import { SKETCHES } from "../start/sketches.ts";

const isAnswer = (item: Item | undefined): boolean => item?.kind === "answer";

export const askFeature: Feature = {
  panels: [
    {
      id: "ask",
      label: "Ask",
      order: 30,
      shows: (item) => ["dataset", "run", "graph", "model"].includes(item?.kind ?? ""),
      component: lazy(() => import("./ask-panel.tsx")),
    },
    { id: "answer", label: "Answer", order: 30, shows: isAnswer, component: lazy(() => import("./kept-panel.tsx")) },
  ],
  tabs: [
    { id: "graph", label: "Graph", order: 10, shows: isAnswer, component: lazy(() => import("./kept-graph.tsx")) },
  ],
  examples: [
    {
      title: "Kidney stones",
      question: "Keyhole surgery succeeds more often. Is it the better treatment?",
      credit: "700 rows made from the counts in Charig, Webb, Payne and Wickham, BMJ 292, 1986",
      order: 1,
      sketch: SKETCHES.confounder,
      tour: { topic: "Simpson's paradox", script: "confounding" },
      load: async () => (await import("./kidney-stones.ts")).kidneyStones(),
    },
  ],
};
