import type { MissingMethod } from "../../engine/network/settings.ts";

export const ESTIMATORS = {
  dirichlet: ["Dirichlet prior", "Adds a few imagined cases, so that nothing unseen counts as impossible."],
  "maximum-likelihood": ["Maximum likelihood", "The plain frequencies. What the data never show gets probability 0."],
} as const;

export const METHODS: Record<MissingMethod, [label: string, help: string]> = {
  "as-imported": [
    "As chosen at import",
    "Each variable follows the choice made in the import wizard, and otherwise EM. The arcs stay.",
  ],
  em: ["EM", "Spreads each incomplete row over its possible completions, and repeats until the tables settle."],
  "structural-em": ["Structural EM", "Like EM, but it also searches for better arcs, so the graph may change."],
  static: [
    "Static imputation",
    "Fills each gap once, at random, ignoring the rest of its row. This weakens every relationship.",
  ],
  dynamic: ["Dynamic imputation", "Draws the gaps from the network, refits, and draws again."],
  "entropy-static": [
    "Entropy-based, static",
    "Draws each row's gaps once from a first network, the most certain gap first.",
  ],
  "entropy-dynamic": ["Entropy-based, dynamic", "Draws the most certain gap first, refits, and draws again."],
  available: ["Complete cases of each table", "Each table uses the rows where its node and parents are all known."],
};
