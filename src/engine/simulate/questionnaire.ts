import type { Variable } from "../data/dataset.ts";
import { checkFactorModel, type Factor } from "../factors/factor-model.ts";
import { writeFactorModel } from "../formats/factor-model-file.ts";
import { checkLimit } from "../limits.ts";
import { normalQuantile } from "../numeric/distributions.ts";
import { Random } from "../numeric/random.ts";
import type { Generated, GeneratorInput } from "./generator.ts";
import type { QuestionnaireParameters } from "./generators.ts";
import { simulateContinuous } from "./static.ts";

/** Above the streams that draw the factors themselves. */
const ITEM_STREAM = 2 ** 30;
const LOADING_SPREAD = 0.1;

type ItemKind = "likert" | "binary" | "skewed" | "continuous";
const MIXED: readonly ItemKind[] = ["likert", "continuous", "binary", "skewed"];

function itemOf(name: string, latent: Float64Array, kind: ItemKind, random: Random): Variable {
  if (kind === "continuous") return { name, type: "continuous", values: latent };
  if (kind === "skewed") return { name, type: "continuous", values: latent.map((z) => Math.exp(z)) };
  const levels = kind === "binary" ? 2 : 5;
  const lean = random.uniform() - 0.5;
  const cuts = Array.from({ length: levels - 1 }, (_, cut) => lean + normalQuantile((cut + 1) / levels));
  const codes = Int32Array.from(latent, (z) => cuts.filter((cut) => z > cut).length);
  const states = Array.from({ length: levels }, (_, level) => String(level + 1));
  return { name, type: "ordinal", states, codes, values: Float64Array.from(codes, (code) => code + 1) };
}

/** Linear Gaussian factors on the DAG, each seen only through noisy items. A hidden factor has no items. */
export function simulateQuestionnaire({ dag, parameters, seed }: GeneratorInput<QuestionnaireParameters>): Generated {
  const { rows, indicators: count, items, loading: typical, reversed } = parameters;
  checkLimit("cells", rows * dag.nodes.length * count, "The simulation");
  const settings = { rows, missingRate: 0, noise: 1, noiseShape: "normal" } as const;
  const latents = simulateContinuous({ dag, parameters: settings, seed }, "linear").data.variables;
  const random = new Random(seed, ITEM_STREAM);
  const variables: Variable[] = [];
  const factors = latents
    .filter(({ name }) => !dag.latents?.includes(name))
    .map(({ name, values }): Factor => {
      const indicators = Array.from({ length: count }, (_, item) => {
        const variable = `${name}_${item + 1}`;
        const sign = item > 0 && random.uniform() < reversed ? -1 : 1;
        const loading = sign * (typical + LOADING_SPREAD * (2 * random.uniform() - 1));
        const latent = values!.map((value) => loading * value + Math.sqrt(1 - loading ** 2) * random.normal());
        variables.push(
          itemOf(variable, latent, items === "mixed" ? MIXED[variables.length % MIXED.length] : items, random),
        );
        return { variable, loading: Number(loading.toFixed(3)) };
      });
      return { name, indicators };
    });
  const factorModel = { factors };
  checkFactorModel(factorModel, "The simulated factor model");
  return {
    data: { name: "Simulated questionnaire", rows, variables },
    job: { factorModel },
    files: [{ label: "Factor model", name: "factors.csv", text: writeFactorModel(factorModel) }],
  };
}
