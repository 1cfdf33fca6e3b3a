// The MinimalRNN forecaster, forwards and backwards, on eight sequences at a time. All sizes are multiples of 4.
// Each time step fills one record of rows. A matrix's inputs are adjacent, and end in a row of ones and one of zeros.
import { squash } from "./elementwise";
import { accumulate, apply, multiplyAdd, storeTransposed, transpose } from "./products";

/** The weights' gradient is taken once so many records have gathered. */
const BATCH_RECORDS: usize = 40;

let D: usize, H: usize, times: usize, features: usize;
let usesChanges: bool;
/** The features that the output layer reads beside the state. */
let direct: usize;

// Byte offsets in a record.
let INPUT: usize, CHANGE: usize, CANDIDATE: usize, BEFORE: usize, STATE: usize, GATE: usize;
let D_CANDIDATE: usize, D_GATE: usize, D_OUTPUT: usize, FORECAST: usize, IS_FILLED: usize, CHANGE_FACTOR: usize, RECORD: usize;

// Addresses.
let values: usize, scales: usize, inputMatrix: usize, gateMatrix: usize, outputMatrix: usize, weightBytes: usize;
let inputBack: usize, gateBack: usize, outputBack: usize, records: usize, packing: usize;
let observed: usize, isSeen: usize, dState: usize, dGateInputs: usize, dFeatures: usize, dForecast: usize, dNextChange: usize;

/** The sum of squared errors of the last `run`, and the number of cells in it. */
export let errorSum: f64, errorCount: f64;

let next: usize;

function take(bytes: usize): usize {
  next += bytes;
  return next - bytes;
}

/** Lays out the working memory from `start`, and returns its end. `weights` is followed by a gradient of its size. */
export function configure(variables: usize, hidden: usize, slots: usize, changes: bool, data: usize, scale: usize, weights: usize, start: usize): usize {
  D = variables;
  H = hidden;
  times = slots;
  usesChanges = changes;
  features = changes ? 2 * D : D;
  direct = changes ? features : 0;
  values = data;
  scales = scale;

  next = weights;
  inputMatrix = take(4 * (features + 2) * H);
  gateMatrix = take(4 * (2 * H + 2) * H);
  outputMatrix = take(4 * (H + direct + 2) * D);
  weightBytes = next - weights;

  next = 0;
  STATE = take(32 * (direct ? H : H + 2));
  INPUT = take(32 * (features + 2));
  CHANGE = INPUT + 32 * D;
  CANDIDATE = take(32 * H);
  BEFORE = take(32 * (H + 2));
  GATE = take(32 * H);
  D_CANDIDATE = take(32 * H);
  D_GATE = take(32 * H);
  D_OUTPUT = take(32 * D);
  FORECAST = take(32 * D);
  IS_FILLED = take(32 * D);
  CHANGE_FACTOR = take(32 * D);
  RECORD = next;

  next = start;
  records = take(RECORD * (BATCH_RECORDS + times));
  packing = take(32 * (features + 2 * H + 6) * (BATCH_RECORDS + times));
  inputBack = take(4 * features * H);
  gateBack = take(8 * H * H);
  outputBack = take(4 * (H + direct) * D);
  observed = take(32 * D * times);
  isSeen = take(32 * D);
  dState = take(32 * (H + features));
  dGateInputs = take(64 * H);
  dFeatures = take(32 * features);
  dForecast = take(32 * D);
  dNextChange = take(32 * D);
  return next;
}

/** Copies the first `slots` visits of eight sequences into rows. A hidden variable becomes NaN, like a missing one. */
function gather(sequences: usize, slots: usize): void {
  const size: usize = 4 * times * D;
  for (let half: usize = 0; half < 2; half++) {
    const entry = sequences + 48 * half;
    const a = values + size * load<u32>(entry), b = values + size * load<u32>(entry, 12);
    const c = values + size * load<u32>(entry, 24), d = values + size * load<u32>(entry, 36);
    for (let at: usize = 0; at < 4 * slots * D; at += 16) {
      storeTransposed(observed + 8 * at + 16 * half, 32, v128.load(a + at), v128.load(b + at), v128.load(c + at), v128.load(d + at));
    }
  }
  for (let lane: usize = 0; lane < 8; lane++) {
    const hidden = load<i32>(sequences + 12 * lane, 4);
    if (hidden < 0) continue;
    for (let time: usize = 0; time < slots; time++) store<f32>(observed + 32 * (time * D + hidden) + 4 * lane, NaN);
  }
}

@inline
function hiddenOf(entry: usize): v128 {
  return i32x4(load<i32>(entry, 4), load<i32>(entry, 16), load<i32>(entry, 28), load<i32>(entry, 40));
}

function fillInputs(record: usize, time: usize, sequences: usize): void {
  const zero = f32x4.splat(0);
  for (let half: usize = 0; half < 2; half++) {
    const hidden = hiddenOf(sequences + 48 * half);
    for (let variable: usize = 0; variable < D; variable++) {
      const at: usize = 32 * variable + 16 * half;
      const value = v128.load(observed + 32 * time * D + at);
      const isKnown = f32x4.eq(value, value);
      let input = v128.and(value, isKnown), isFilled = zero, factor = zero, change = zero, wasSeen = zero;
      if (time) {
        isFilled = v128.andnot(i32x4.ne(hidden, i32x4.splat(<i32>variable)), isKnown);
        input = v128.or(input, v128.and(v128.load(record - RECORD + FORECAST + at), isFilled));
        wasSeen = v128.load(isSeen + at);
        factor = v128.and(v128.load32_splat(scales + 4 * (D + variable)), wasSeen);
        change = f32x4.mul(f32x4.sub(input, v128.load(record - RECORD + INPUT + at)), factor);
      }
      v128.store(record + INPUT + at, input);
      v128.store(record + IS_FILLED + at, isFilled);
      v128.store(isSeen + at, v128.or(wasSeen, isKnown));
      if (usesChanges) {
        v128.store(record + CHANGE + at, change);
        v128.store(record + CHANGE_FACTOR + at, factor);
      }
    }
  }
}

/** Turns the output layer into forecasts, scores them, and leaves the loss's slope by each forecast in D_OUTPUT. */
function score(record: usize, time: usize): void {
  const zero = f32x4.splat(0), always = i32x4.splat(usesChanges ? 0 : -1);
  let sum = zero, count = zero;
  for (let at: usize = 0; at < 32 * D; at += 16) {
    const scale = scales + ((at >> 5) << 2);
    const inverse = v128.load32_splat(scale + 4 * D);
    const forecast = multiplyAdd(v128.load(record + FORECAST + at), v128.load32_splat(scale), v128.load(record + INPUT + at));
    const target = v128.load(observed + 32 * (time + 1) * D + at);
    const isScored = v128.and(v128.and(f32x4.eq(target, target), f32x4.gt(inverse, zero)), v128.or(v128.load(isSeen + at), always));
    const error = v128.and(f32x4.mul(f32x4.sub(forecast, target), inverse), isScored);
    sum = multiplyAdd(error, error, sum);
    count = i32x4.sub(count, isScored);
    v128.store(record + FORECAST + at, forecast);
    v128.store(record + D_OUTPUT + at, f32x4.mul(f32x4.add(error, error), inverse));
  }
  errorSum += <f64>f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1) + f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3);
  errorCount += i32x4.extract_lane(count, 0) + i32x4.extract_lane(count, 1) + i32x4.extract_lane(count, 2) + i32x4.extract_lane(count, 3);
}

@inline
function setOnes(row: usize): void {
  v128.store(row, f32x4.splat(1));
  v128.store(row, f32x4.splat(1), 16);
}

function forward(record: usize, time: usize, sequences: usize): void {
  const bytes: usize = 32 * H, candidate = record + CANDIDATE, before = record + BEFORE, gate = record + GATE, state = record + STATE;
  setOnes(record + INPUT + 32 * features);
  setOnes(before + bytes);
  setOnes(state + bytes + 32 * direct);
  fillInputs(record, time, sequences);
  apply(inputMatrix, features + 2, features, record + INPUT, features, candidate, H);
  squash(candidate, bytes, 1, 1, 0);
  const previous = state - RECORD, zero = f32x4.splat(0);
  if (time) for (let at: usize = 0; at < bytes; at += 16) v128.store(before + at, v128.load(previous + at));
  else for (let at: usize = 0; at < bytes; at += 16) v128.store(before + at, zero);
  apply(gateMatrix, 2 * H + 2, 2 * H, candidate, time ? 2 * H : H, gate, H);
  squash(gate, bytes, 0.5, 0.5, 0.5);
  for (let at: usize = 0; at < bytes; at += 16) {
    const z = v128.load(candidate + at);
    v128.store(state + at, multiplyAdd(v128.load(gate + at), f32x4.sub(v128.load(before + at), z), z));
  }
  apply(outputMatrix, H + direct + 2, H + direct, state, H + direct, record + FORECAST, D);
  score(record, time);
}

/** Passes the slope by the filled-in inputs on to the forecasts that stood in for them. */
function backThroughInputs(record: usize): void {
  apply(inputBack, H, 0, record + D_CANDIDATE, H, dFeatures, features);
  for (let at: usize = 0; at < 32 * direct; at += 16) v128.store(dFeatures + at, f32x4.add(v128.load(dFeatures + at), v128.load(dState + 32 * H + at)));
  for (let at: usize = 0; at < 32 * D; at += 16) {
    let slope = f32x4.add(v128.load(dForecast + at), v128.load(dFeatures + at));
    if (usesChanges) {
      const dChange = f32x4.mul(v128.load(dFeatures + 32 * D + at), v128.load(record + CHANGE_FACTOR + at));
      slope = f32x4.add(slope, f32x4.sub(dChange, v128.load(dNextChange + at)));
      v128.store(dNextChange + at, dChange);
    }
    v128.store(dForecast + at, v128.and(slope, v128.load(record + IS_FILLED + at)));
  }
}

function backward(record: usize, time: usize, hasGaps: bool): void {
  const bytes: usize = 32 * H, one = f32x4.splat(1), dOutput = record + D_OUTPUT;
  const candidate = record + CANDIDATE, before = record + BEFORE, gate = record + GATE;
  const dCandidate = record + D_CANDIDATE, dGate = record + D_GATE, dNow = dState, dInputs = dGateInputs, dBefore = dInputs + bytes;
  for (let at: usize = 0; at < 32 * D; at += 16) {
    let slope = v128.load(dOutput + at);
    if (hasGaps) v128.store(dForecast + at, (slope = f32x4.add(slope, v128.load(dForecast + at))));
    v128.store(dOutput + at, f32x4.mul(slope, v128.load32_splat(scales + ((at >> 5) << 2))));
  }
  apply(outputBack, D, 0, dOutput, D, dNow, hasGaps ? H + direct : H);
  for (let at: usize = 0; at < bytes; at += 16) {
    const slope = f32x4.add(v128.load(dNow + at), v128.load(dBefore + at)), u = v128.load(gate + at);
    const kept = f32x4.mul(slope, u);
    v128.store(dGate + at, f32x4.mul(f32x4.mul(kept, f32x4.sub(one, u)), f32x4.sub(v128.load(before + at), v128.load(candidate + at))));
    v128.store(dCandidate + at, f32x4.sub(slope, kept));
    v128.store(dNow + at, kept);
  }
  apply(gateBack, H, 0, dGate, H, dInputs, time ? 2 * H : H);
  for (let at: usize = 0; at < bytes; at += 16) {
    const z = v128.load(candidate + at), slope = f32x4.add(v128.load(dCandidate + at), v128.load(dInputs + at));
    v128.store(dCandidate + at, f32x4.mul(slope, f32x4.sub(one, f32x4.mul(z, z))));
    v128.store(dBefore + at, f32x4.add(v128.load(dBefore + at), v128.load(dNow + at)));
  }
  if (hasGaps && time) backThroughInputs(record);
}

function addGradients(count: usize): void {
  accumulate(records + INPUT, features + 2, records + D_CANDIDATE, H, count, RECORD, inputMatrix + weightBytes, packing);
  accumulate(records + CANDIDATE, 2 * H + 2, records + D_GATE, H, count, RECORD, gateMatrix + weightBytes, packing);
  accumulate(records + STATE, H + direct + 2, records + D_OUTPUT, D, count, RECORD, outputMatrix + weightBytes, packing);
}

/**
 * Forecasts `groups` groups of eight sequences. A sequence is three integers: its subject, its hidden variable or −1,
 * and its number of slots. With `learns`, the gradient of `errorSum` is added up. With `forecasts`, the forecasts are
 * written there, as [group][slot − 1][variable][sequence].
 */
export function run(sequences: usize, groups: usize, learns: bool, hasGaps: bool, forecasts: usize): void {
  errorSum = errorCount = 0;
  if (learns) {
    if (hasGaps) transpose(inputMatrix, features, H, inputBack);
    transpose(gateMatrix, 2 * H, H, gateBack);
    transpose(outputMatrix, H + direct, D, outputBack);
  }
  let count: usize = 0;
  for (let group: usize = 0; group < groups; group++, sequences += 96) {
    let slots: usize = 1;
    for (let lane: usize = 0; lane < 8; lane++) slots = max<usize>(slots, load<u32>(sequences + 12 * lane, 8));
    gather(sequences, slots);
    const first = records + count * RECORD;
    for (let time: usize = 0; time < slots - 1; time++) {
      forward(first + time * RECORD, time, sequences);
      if (forecasts) memory.copy(forecasts + 32 * D * (group * (times - 1) + time), first + time * RECORD + FORECAST, 32 * D);
    }
    if (!learns) continue;
    // This clears dGateInputs, dFeatures, dForecast and dNextChange.
    memory.fill(dGateInputs, 0, dNextChange + 32 * D - dGateInputs);
    for (let time = slots - 1; time > 0; time--) backward(first + (time - 1) * RECORD, time - 1, hasGaps);
    count += slots - 1;
    if (count >= BATCH_RECORDS) {
      addGradients(count);
      count = 0;
    }
  }
  if (count) addGradients(count);
}
