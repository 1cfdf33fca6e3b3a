import { z } from "zod";
import type { Learner } from "../learner.ts";
import { whyTooWide } from "../scores/parameters.ts";

const parameters = z.object({});

export const chowLiu: Learner<typeof parameters> = {
  id: "chow-liu",
  label: "Chow-Liu tree",
  assumption:
    "Assumes that the variables form a tree: it keeps the strongest links, and says nothing about their direction.",
  usesWeights: true,
  parameters,
  defaultsFor: () => ({}),
  whyUnfit: whyTooWide,
  run: async (input, options) => (await import("./run.ts")).runChowLiu(input, options),
};
