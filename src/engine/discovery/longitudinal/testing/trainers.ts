import { loadTensorFlow } from "../../../compute/webgpu/tensorflow.ts";
import type { Batch, Trainer, Weights } from "../network/network.ts";
import { SimdNetwork, simdTrainer } from "../network/simd.ts";
import { StackedTrainer } from "../network/webgpu.ts";
import { copiesOf, seriesOf, weightsOf, type TinyAnswers, type TinyCase } from "./oracle.ts";

const flat = (weights: Weights) => weights.flatMap((matrix) => [...matrix]);

/** Of the last fold. */
async function adamSteps(trainer: Trainer, batches: Batch[], { rate, steps }: TinyCase) {
  const losses: number[] = [];
  for (let step = 0; step < steps; step++) {
    trainer.step(batches, rate, true);
    losses.push((await trainer.trainingLoss()).at(-1)!);
  }
  return { losses, trained: flat((await trainer.weights()).at(-1)!) };
}

export async function simdAnswers(tiny: TinyCase): Promise<TinyAnswers> {
  const { architecture } = tiny;
  const [series, batch] = [seriesOf(tiny), copiesOf(tiny)];
  const network = new SimdNetwork(architecture, series, weightsOf(tiny));
  const { count } = network.measure(batch, true);
  return {
    forecasts: [...network.forecast(batch)].filter(
      (_, at) => Math.floor(at / architecture.variables) % series.times > 0,
    ),
    gradient: flat(network.gradient()).map((slope) => slope / count),
    ...(await adamSteps(simdTrainer(architecture, [series], [weightsOf(tiny)]), [batch], tiny)),
  };
}

/** The case is stacked behind a fold with other data, weights and batch, which must not touch it. */
export async function gpuAnswers(tiny: TinyCase): Promise<TinyAnswers> {
  const other = { ...tiny, x: tiny.x.toReversed(), weights: tiny.weights.map((matrix) => matrix.toReversed()) };
  const trainer = new StackedTrainer(
    await loadTensorFlow(),
    tiny.architecture,
    [other, tiny].map(seriesOf),
    [other, tiny].map(weightsOf),
  );
  const batches = [copiesOf(other).subarray(6), copiesOf(tiny)];
  try {
    const forecasts = await trainer.forecast(batches);
    return {
      forecasts: [...forecasts.subarray(forecasts.length / 2)],
      gradient: flat((await trainer.gradient(batches))[1]),
      ...(await adamSteps(trainer, batches, tiny)),
    };
  } finally {
    trainer.dispose();
  }
}
