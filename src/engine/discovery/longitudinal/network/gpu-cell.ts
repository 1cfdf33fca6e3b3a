// The forecaster, forwards and backwards, on tensors of [fold, sequence, feature]. TensorFlow.js does the matrix
// products, and all that lies between two of them is one shader. D counts the variables and H the hidden units.
import type { Tensor } from "@tensorflow/tfjs";
import { fused, type Formula } from "../../../compute/webgpu/fused.ts";
import type { Tf } from "../../../compute/webgpu/tensorflow.ts";
import { matrixShapes, type Architecture } from "./network.ts";

/** Stands for a missing value, since shaders may not keep a NaN. */
export const MISSING = 2 ** 127;

export interface Panels {
  times: number;
  /** [fold, subject, time and variable]. */
  panel: Tensor;
  /** [fold, 1, D scales and then their inverses]. */
  units: Tensor;
}

/** What a time step leaves for the way back. The inputs of a matrix end in a 1, for its bias. */
interface Step {
  features: Tensor;
  /** The candidate state, then the state before. */
  gateInputs: Tensor;
  /** Before the logistic function. */
  gates: Tensor;
  /** The state, then the features if the output reads them. */
  outputInputs: Tensor;
  /** D forecasts, D sums of squared errors so far, and the D counts of those. */
  scores: Tensor;
}

const VISITS = /* wgsl */ `
struct Visit { value: f32, isFilled: f32, changeFactor: f32, errorFactor: f32 }
fn visit(row: i32, time: i32, variable: i32) -> Visit {
  let at = 4 * (time * uniforms.D + variable);
  return Visit(visitsAt(row, at), visitsAt(row, at + 1), visitsAt(row, at + 2), visitsAt(row, at + 3));
}`;

/** `later` is what the next time step passes back: H slopes by the state, D by the forecast and D by its own changes. */
const LATER = /* wgsl */ `
fn passedBack(row: i32, column: i32) -> f32 {
  if (uniforms.time == uniforms.last) { return 0.0; }
  return laterAt(row, column);
}`;

const FORECAST_SLOPE = /* wgsl */ `
fn forecastSlope(row: i32, variable: i32) -> f32 {
  let next = visit(row, uniforms.time + 1, variable);
  let error = (scoresAt(row, variable) - next.value) * next.errorFactor;
  return 2.0 * error * next.errorFactor + passedBack(row, uniforms.H + variable);
}`;

const STATE_SLOPE = /* wgsl */ `
fn stateSlope(row: i32, unit: i32) -> f32 { return dOutputInputsAt(row, unit) + passedBack(row, unit); }`;

const KEPT = /* wgsl */ `
fn kept(row: i32, unit: i32) -> f32 { return 1.0 / (1.0 + exp(-gatesAt(row, unit))); }`;

/** One pass over a batch. Make it inside `tf.tidy`. */
export class GpuPass {
  readonly steps: Step[] = [];
  private readonly tf: Tf;
  private readonly architecture: Architecture;
  private readonly panels: Panels;
  private readonly weights: Tensor[];
  private readonly rows: number[];
  private readonly visits: Tensor;

  /** `picks` is [fold, sequence, its subject and its hidden variable]. A subject of −1 pads a batch. */
  constructor(tf: Tf, architecture: Architecture, panels: Panels, weights: Tensor[], picks: Tensor) {
    this.tf = tf;
    this.architecture = architecture;
    this.panels = panels;
    this.weights = weights;
    this.rows = picks.shape.slice(0, 2);
    this.visits = this.gather(picks);
    for (let time = 0; time + 1 < panels.times; time++) this.steps.push(this.forward(time));
  }

  /** The scores, summed over each fold's sequences. */
  totals(): Tensor {
    return this.tf.sum(this.steps.at(-1)!.scores, 1, true);
  }

  /** Of each fold's summed squared errors, added to `before`. */
  gradients(before: Tensor[]): Tensor[] {
    let sums = before;
    let later = this.visits;
    for (let time = this.steps.length - 1; time >= 0; time--) {
      const { features, gateInputs, outputInputs } = this.steps[time];
      const { slopes, earlier } = this.backward(time, later);
      sums = [features, gateInputs, outputInputs].map((a, layer) =>
        this.tf.fused.matMul({ a, b: slopes[layer], transposeA: true, bias: sums[layer] }),
      );
      later = earlier;
    }
    return sums;
  }

  private compute(time: number, width: number, formula: Formula): Tensor {
    const { variables: D, hiddenSize: H, usesChanges } = this.architecture;
    const integers = { D, H, usesChanges: Number(usesChanges), time, last: this.panels.times - 2 };
    return fused(this.tf, [...this.rows, width], { ...formula, integers });
  }

  /** The fields of a `Visit`, for each time and variable. */
  private gather(picks: Tensor): Tensor {
    const { times, panel, units } = this.panels;
    return this.compute(0, 4 * times * this.architecture.variables, {
      inputs: { picks, panel, units },
      cell: /* wgsl */ `
        let at = column / 4;
        let variable = at % uniforms.D;
        let subject = i32(picksAt(row, 0));
        if (subject < 0 || i32(picksAt(row, 1)) == variable) { return 0.0; }
        let fold = row / uniforms.outShape.y;
        let source = fold * uniforms.panelShape.y + subject;
        let isKnown = panelAt(source, at) != ${MISSING};
        if (column % 4 == 0) { return select(0.0, panelAt(source, at), isKnown); }
        if (column % 4 == 1) { return f32(!isKnown); }
        var wasSeen = uniforms.usesChanges == 0;
        for (var past = variable; past < at && !wasSeen; past += uniforms.D) { wasSeen = panelAt(source, past) != ${MISSING}; }
        return select(0.0, unitsAt(fold, uniforms.D + variable), wasSeen && (column % 4 == 2 || isKnown));`,
    });
  }

  private forward(time: number): Step {
    const { tf, visits, weights } = this;
    const [inputWidth, gateWidth, outputWidth] = matrixShapes(this.architecture).map(([rows]) => rows);
    // The first step reads nothing of the one before, so any tensor will do there.
    const past: Partial<Step> = this.steps[time - 1] ?? {};
    const { features: pastFeatures = visits, outputInputs: pastState = visits, scores: pastScores = visits } = past;
    const features = this.compute(time, inputWidth, {
      inputs: { visits, pastFeatures, pastScores },
      helpers: VISITS,
      cell: /* wgsl */ `
        if (column == uniforms.outShape.z - 1) { return 1.0; }
        let variable = column % uniforms.D;
        let now = visit(row, uniforms.time, variable);
        if (uniforms.time == 0) { return select(0.0, now.value, column < uniforms.D); }
        let filled = now.value + now.isFilled * pastScoresAt(row, variable);
        return select((filled - pastFeaturesAt(row, variable)) * now.changeFactor, filled, column < uniforms.D);`,
    });
    const gateInputs = this.compute(time, gateWidth, {
      inputs: { candidates: tf.matMul(features, weights[0]), pastState },
      // The built-in tanh overflows on some cards.
      cell: /* wgsl */ `
        if (column == 2 * uniforms.H) { return 1.0; }
        if (column >= uniforms.H) { return select(pastStateAt(row, column - uniforms.H), 0.0, uniforms.time == 0); }
        let sum = candidatesAt(row, column);
        let decay = exp(-2.0 * abs(sum));
        return sign(sum) * (1.0 - decay) / (1.0 + decay);`,
    });
    const gates = tf.matMul(gateInputs, weights[1]);
    const outputInputs = this.compute(time, outputWidth, {
      inputs: { features, gateInputs, gates },
      helpers: KEPT,
      cell: /* wgsl */ `
        if (column == uniforms.outShape.z - 1) { return 1.0; }
        if (column >= uniforms.H) { return featuresAt(row, column - uniforms.H); }
        let candidate = gateInputsAt(row, column);
        return candidate + kept(row, column) * (gateInputsAt(row, uniforms.H + column) - candidate);`,
    });
    const scores = this.compute(time, 3 * this.architecture.variables, {
      inputs: { visits, features, pastScores, moves: tf.matMul(outputInputs, weights[2]), units: this.panels.units },
      helpers: VISITS,
      cell: /* wgsl */ `
        let variable = column % uniforms.D;
        let forecast = featuresAt(row, variable) + movesAt(row, variable) * unitsAt(row / uniforms.outShape.y, variable);
        if (column < uniforms.D) { return forecast; }
        let next = visit(row, uniforms.time + 1, variable);
        let error = (forecast - next.value) * next.errorFactor;
        let added = select(sign(next.errorFactor), error * error, column < 2 * uniforms.D);
        return select(pastScoresAt(row, column), 0.0, uniforms.time == 0) + added;`,
    });
    return { features, gateInputs, gates, outputInputs, scores };
  }

  /** The slopes by the outputs of the three matrices, and the `later` of the step before. */
  private backward(time: number, later: Tensor): { slopes: Tensor[]; earlier: Tensor } {
    const { tf, visits, weights } = this;
    const { variables, hiddenSize } = this.architecture;
    const { gateInputs, gates, scores } = this.steps[time];
    const through = (slopes: Tensor, layer: number): Tensor => tf.matMul(slopes, weights[layer], false, true);
    const dMoves = this.compute(time, variables, {
      inputs: { visits, scores, later, units: this.panels.units },
      helpers: VISITS + LATER + FORECAST_SLOPE,
      cell: /* wgsl */ `return forecastSlope(row, column) * unitsAt(row / uniforms.outShape.y, column);`,
    });
    const dOutputInputs = through(dMoves, 2);
    const dGates = this.compute(time, hiddenSize, {
      inputs: { dOutputInputs, later, gateInputs, gates },
      helpers: LATER + STATE_SLOPE + KEPT,
      cell: /* wgsl */ `
        let share = kept(row, column);
        let gap = gateInputsAt(row, uniforms.H + column) - gateInputsAt(row, column);
        return stateSlope(row, column) * share * (1.0 - share) * gap;`,
    });
    const dGateInputs = through(dGates, 1);
    const dCandidates = this.compute(time, hiddenSize, {
      inputs: { dOutputInputs, later, gateInputs, gates, dGateInputs },
      helpers: LATER + STATE_SLOPE + KEPT,
      cell: /* wgsl */ `
        let candidate = gateInputsAt(row, column);
        let slope = stateSlope(row, column) * (1.0 - kept(row, column)) + dGateInputsAt(row, column);
        return slope * (1.0 - candidate * candidate);`,
    });
    const slopes = [dCandidates, dGates, dMoves];
    if (time === 0) return { slopes, earlier: later };
    const earlier = this.compute(time, hiddenSize + 2 * variables, {
      inputs: { visits, scores, later, gates, dOutputInputs, dGateInputs, dFeatures: through(dCandidates, 0) },
      helpers: VISITS + LATER + FORECAST_SLOPE + STATE_SLOPE + KEPT,
      cell: /* wgsl */ `
        let H = uniforms.H;
        let D = uniforms.D;
        if (column < H) { return dGateInputsAt(row, H + column) + stateSlope(row, column) * kept(row, column); }
        let variable = (column - H) % D;
        let now = visit(row, uniforms.time, variable);
        var dFilled = forecastSlope(row, variable) + dFeaturesAt(row, variable);
        var dChange = 0.0;
        if (uniforms.usesChanges == 1) {
          dChange = (dFeaturesAt(row, D + variable) + dOutputInputsAt(row, H + D + variable)) * now.changeFactor;
          dFilled += dOutputInputsAt(row, H + variable) + dChange - passedBack(row, H + D + variable);
        }
        return select(dChange, dFilled * now.isFilled, column < H + D);`,
    });
    return { slopes, earlier };
  }
}
