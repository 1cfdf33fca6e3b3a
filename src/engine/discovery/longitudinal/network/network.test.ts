import { expect, test } from "vitest";
import { Random } from "../../../numeric/random.ts";
import { copiesOf, largestGap, oracleOf, randomCase, seriesOf, weightsOf } from "../testing/oracle.ts";
import { simdAnswers } from "../testing/trainers.ts";
import type { Trainer, Weights } from "./network.ts";
import { SimdNetwork } from "./simd.ts";
import { isRising, train, type Schedule } from "./training.ts";

test.each([
  { variables: 3, hiddenSize: 5, usesChanges: false },
  { variables: 5, hiddenSize: 3, usesChanges: true },
  { variables: 4, hiddenSize: 4, usesChanges: true },
])("the kernels follow the equations and their gradient: %o", async (architecture) => {
  const tiny = randomCase(architecture, 3, 5, architecture.variables);
  const [expected, actual] = [oracleOf(tiny), await simdAnswers(tiny)];
  expect(largestGap(actual.forecasts, expected.forecasts)).toBeLessThan(2e-5);
  expect(largestGap(actual.gradient, expected.gradient)).toBeLessThan(2e-5);
  expect(actual.losses[0]).toBeCloseTo(expected.loss, 4);
  expect(actual.losses.at(-1)).toBeLessThan(actual.losses[0]);
});

test("a long batch of subjects with unequal follow-up gives the sum of its sequences", () => {
  const tiny = randomCase({ variables: 3, hiddenSize: 6, usesChanges: true }, 150, 7, 1);
  const lengths = Int32Array.from(tiny.x.keys(), (subject) => 2 + ((subject * 5) % 6));
  tiny.x.forEach((visits, subject) => visits.fill([null, null, null], lengths[subject]));
  const batch = copiesOf(tiny);
  const whole = new SimdNetwork(tiny.architecture, { ...seriesOf(tiny), lengths }, weightsOf(tiny));
  const singly = new SimdNetwork(tiny.architecture, seriesOf(tiny), weightsOf(tiny));
  let sum = 0;
  for (let at = 0; at < batch.length; at += 2) sum += singly.measure(batch.subarray(at, at + 2), true).sum;
  expect(whole.measure(batch, true).sum / sum).toBeCloseTo(1, 5);
  const [a, b] = [whole, singly].map((network) =>
    network.gradient().flatMap((matrix) => [...matrix].map((slope) => slope / sum)),
  );
  expect(largestGap(a, b)).toBeLessThan(1e-5);
});

test("the published stop needs four checks, and a last loss above the mean of the three before", () => {
  expect(
    [
      [1, 2, 3],
      [5, 4, 3, 3.9],
      [5, 4, 3, 4.1],
      [9, 1, 1, 1, 1.1],
    ].map(isRising),
  ).toEqual([false, false, true, true]);
});

/** Trains against scripted validation losses. The "weights" are the number of updates made. */
async function scripted(losses: number[], schedule: Partial<Schedule>) {
  let updates = 0;
  const trainer: Trainer = {
    step: ([batch]) => void (updates += batch ? 1 : 0),
    lossOn: async () => [losses[(updates + 1) / 50 - 1]],
    trainingLoss: async () => [0],
    weights: async () => [[Float32Array.of(updates)] as unknown as Weights],
    dispose: () => undefined,
  };
  const lesson = { training: Int32Array.of(0), validation: Int32Array.of(1), random: new Random(1) };
  const settings = {
    steps: 50 * losses.length,
    learningRate: 1,
    earlyStopping: true,
    usesMinibatches: false,
    ...schedule,
  };
  const [{ curve, weights }] = await train(trainer, [lesson], 2, settings, { onCheck() {}, onStep() {} });
  return { stoppedAt: curve.stoppedAt, checks: curve.checks.length, updates: weights[0][0] };
}

test("full batches keep the weights at the stop, minibatches the best, and neither stops when told not to", async () => {
  const losses = [5, 1, 2, 2.5, 3, 3, 3, 3];
  expect(await scripted(losses, {})).toEqual({ stoppedAt: 250, checks: 5, updates: 249 });
  expect(await scripted(losses, { usesMinibatches: true })).toEqual({ stoppedAt: 100, checks: 6, updates: 99 });
  for (const usesMinibatches of [false, true]) {
    expect(await scripted(losses, { usesMinibatches, earlyStopping: false })).toEqual({
      stoppedAt: 400,
      checks: 8,
      updates: 400,
    });
  }
});
