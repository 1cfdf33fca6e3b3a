// Runs in a page. Each case gives a call, the work that it does, and the peak that bounds that work.
import * as compute from "../../src/engine/compute/wasm/binary.generated.ts";
import { allocate, kernelLoader } from "../../src/engine/compute/wasm/instantiate.ts";
import { scanKernels } from "../../src/engine/data/table/text/wasm/kernels.ts";
import * as copula from "../../src/engine/discovery/copula/wasm/binary.generated.ts";
import * as forecaster from "../../src/engine/discovery/longitudinal/network/binary.generated.ts";
import { allCopiesOf, initialWeights, matrixShapes } from "../../src/engine/discovery/longitudinal/network/network.ts";
import { SimdNetwork } from "../../src/engine/discovery/longitudinal/network/simd.ts";
import * as spline from "../../src/engine/discovery/spline/wasm/binary.generated.ts";
import { Random } from "../../src/engine/numeric/random.ts";

const random = new Random(1);
const ROWS = 20_480;
const BITSET = ROWS / 8;
/** The bytes that a streaming kernel is given, which fit the first-level cache. */
const STREAM = 16_384;

/** Kernels whose `put` copies an array into their memory and gives its address. */
function load(binaries) {
  const kernels = kernelLoader(binaries)();
  function put(array) {
    const { at } = allocate(kernels, { at: array.byteLength + 64 });
    new array.constructor(kernels.memory.buffer, at, array.length).set(array);
    return at;
  }
  return { ...kernels, put, space: (bytes) => put(new Uint8Array(bytes)) };
}

const normals = (Type, length) => Type.from({ length }, () => random.normal());
const codes = (Type, length, states) => Type.from({ length }, () => states * random.uniform());

function peaksOf(binary) {
  const k = load({ plain: binary, relaxed: binary });
  const [at, cells, turns] = [k.space(STREAM), k.put(codes(Uint16Array, 4096, 81)), 10_000];
  return {
    "f64 multiply-add": { unit: "GFLOP/s", work: 48 * turns, call: () => k.fused64(at, turns) },
    "f32 multiply-add": { unit: "GFLOP/s", work: 96 * turns, call: () => k.fused32(at, turns) },
    "f32, unfused": { unit: "Gop/s", work: 96 * turns, call: () => k.separate32(at, turns) },
    "i16 multiply-add": { unit: "Gop/s", work: 192 * turns, call: () => k.pairs16(at, turns) },
    "bit counting": { unit: "Gbit/s", work: 512 * turns, call: () => k.popcounts(cells, turns) },
    "cache reading": { unit: "GB/s", work: STREAM, call: () => k.read(at, STREAM) },
    "scattered adding": { unit: "Gadd/s", work: 4096, call: () => k.scatter(cells, 4096, at + 1024) },
  };
}

function gramCases() {
  const k = load(compute);
  const [a, b] = [0, 1].map(() => k.put(normals(Float64Array, 96 * 504)));
  const [out, found, sums] = [k.space(8 * 96 * 96), k.space(STREAM), k.put(codes(Int32Array, STREAM / 4, 1000))];
  const cells = STREAM / 8;
  return [
    [
      "gramBlock, 96 × 96 × 504",
      "f64 multiply-add",
      2 * 96 * 96 * 504,
      () => k.gramBlock(a, 96, b, 96, 4032, out, 768),
    ],
    [
      "screenBlock, 96 × 96 × 992",
      "i16 multiply-add",
      2 * 96 * 96 * 992,
      () => k.screenBlock(a, 96, b, 96, 1984, out, 384),
    ],
    ["dot, f64", "cache reading", STREAM, () => k.dot(a, a + STREAM / 2, STREAM / 2)],
    ["scale", "cache reading", STREAM, () => k.scale(a, STREAM, 0, 1, 0)],
    ["quantize", "cache reading", STREAM, () => k.quantize(a, found, cells, 1000)],
    ["findLarge, 1 in 1,000", "cache reading", STREAM, () => k.findLarge(sums, STREAM / 4, 999, found)],
  ];
}

function countingCases() {
  const k = load(compute);
  const variables = Array.from({ length: 4 }, () => {
    const [source, column, bits] = [k.put(codes(Int32Array, ROWS, 3)), k.space(ROWS), k.space(3 * BITSET)];
    k.packStates(source, ROWS, 3, column, bits);
    return { source, column, bits };
  });
  const planOf = (key) => k.put(Uint32Array.from(variables.flatMap((variable) => [variable[key], 3])));
  const [bitPlan, rowPlan, all] = [planOf("bits"), planOf("column"), k.put(new Uint8Array(BITSET).fill(255))];
  const [masks, lists, sizes, scratch, out] = [9 * BITSET, 9 * BITSET, 36, 4 * BITSET, 2 ** 19].map(k.space);
  const split = () => k.splitMasks(variables[0].bits, 3, variables[1].bits, 3, BITSET, masks, sizes);
  split();
  k.listWords(masks, 9, BITSET, lists);
  // Only a mask with few rows is listed to its end.
  const sparse = k.put(Uint8Array.from({ length: 9 * BITSET }, (_, at) => Number(at % 32 === 0)));
  return [
    [
      "packStates, 3 states",
      "cache reading",
      STREAM,
      () => k.packStates(variables[0].source, STREAM / 4, 3, out, scratch),
    ],
    ["countBits, 27 cells", "bit counting", 27 * ROWS, () => k.countBits(bitPlan, 3, all, BITSET, scratch, out, 27)],
    ["splitMasks, 9 cells", "bit counting", 9 * ROWS, split],
    [
      "countWithin, 27 cells",
      "bit counting",
      27 * ROWS,
      () => k.countWithin(masks, lists, sizes, 1, 9, variables[2].bits, 3, true, BITSET, out),
    ],
    ["listWords, a quarter not zero", "cache reading", 9 * BITSET, () => k.listWords(sparse, 9, BITSET, out)],
    ["countRows, 81 cells", "scattered adding", ROWS, () => k.countRows(rowPlan, 4, ROWS, 0, scratch, out)],
  ];
}

function copulaCases() {
  const k = load(copula);
  for (let word = 0; word < 16; word++) k.seed(word, random.uint32());
  const [count, half] = [STREAM / 8, STREAM / 2];
  const [a, b] = [0, 1].map(() => k.put(normals(Float32Array, count)));
  const [z, rows] = [k.space(half), k.put(Uint32Array.from({ length: count }, (_, row) => 4 * row))];
  // The vector operations per draw are counted from the source. A division or a root counts as one.
  return [
    ["drawBetween", "f32, unfused", 210 * count, () => k.drawBetween(z, a, rows, count, 0.7, 0.7, -0.5, 0.5)],
    ["addNoise", "f32, unfused", 78 * count, () => k.addNoise(z, half)],
    ["blend", "cache reading", STREAM, () => k.blend(b, 0.5, a, 0.5, half)],
    ["dot, f32", "cache reading", STREAM, () => k.dot(a, b, half)],
  ];
}

function eliminationCase(size) {
  const k = load(spline);
  const width = size + 2;
  // So heavy a diagonal stays the same however often the matrix is eliminated.
  const cells = normals(Float64Array, width * width).map((cell, at) => (at % (width + 1) === 0 ? 1e30 : cell));
  const matrix = k.put(cells);
  const work = (size ** 3 - size) / 3;
  return [`eliminate, ${size} unknowns`, "f64 multiply-add", work, () => k.eliminate(matrix, 8 * width, size, size)];
}

/** Only the matrix products count as work: forwards, backwards and for the weights' gradient. */
function trainingCase(hiddenSize, usesChanges) {
  const [variables, subjects, times] = [7, 8, 6];
  const architecture = { variables, hiddenSize, usesChanges };
  const values = normals(Float32Array, subjects * times * variables);
  const series = { times, values, lengths: new Int32Array(subjects).fill(times), scales: new Float32Array(7).fill(1) };
  const network = new SimdNetwork(architecture, series, initialWeights(architecture, random));
  const batch = allCopiesOf(Int32Array.from(series.lengths.keys()), variables);
  const [input, gate, output] = matrixShapes(architecture).map(([rows, columns]) => (rows - 1) * columns);
  // The first step has no state before it, and on complete data nothing goes back through the inputs.
  const products = (times - 1) * (2 * input + 3 * gate + 2 * output + hiddenSize * variables) - gate;
  const name = `run: GLACIAL's gradient, ${hiddenSize} hidden units`;
  return [name, "f32 multiply-add", products * batch.length, () => network.measure(batch, true)];
}

function adamCase() {
  const k = load(forecaster);
  const weights = k.put(new Float32Array(STREAM / 4));
  return ["adam", "cache reading", STREAM, () => k.adam(weights, STREAM / 4, 1, 0.01, 1)];
}

function scanningCases() {
  const k = scanKernels();
  const rows = 104;
  const line = () => `${Array.from(normals(Float64Array, 20), (value) => (20 * value).toFixed(3)).join()}\n`;
  const text = new TextEncoder().encode(Array.from({ length: rows }, line).join(""));
  k.addSeparator(",".charCodeAt(0));
  k.prepare(20, rows, ".".charCodeAt(0), false, false);
  const [start, plainTexts] = [k.reserve(text.length), k.reserve(text.length)];
  new Uint8Array(k.memory.buffer).set(text, start);
  return [
    ["countLineEnds", "cache reading", text.length, () => k.countLineEnds(start, text.length)],
    [
      "readBlock, numerals",
      "cache reading",
      text.length,
      () => k.readBlock(start, start + text.length, false, plainTexts),
    ],
  ];
}

function secondsOf(call, repeats) {
  const start = performance.now();
  for (let repeat = 0; repeat < repeats; repeat++) call();
  return (performance.now() - start) / 1000 / repeats;
}

/** Sets each case's best `rate`. They take turns in bursts of a millisecond, so a busy spell cannot spoil just one. */
async function race(cases) {
  for (let round = 0; round < 150; round++) {
    for (const entry of cases) {
      const seconds = Math.max(1e-8, secondsOf(entry.call, entry.repeats ?? 1));
      if (round >= 10 && seconds * entry.repeats > 5e-4)
        entry.rate = Math.max(entry.rate ?? 0, entry.work / seconds / 1e9);
      entry.repeats = Math.ceil(1e-3 / seconds);
    }
    await new Promise((resolve) => setTimeout(resolve));
  }
}

export async function measure(peakBinary) {
  const peaks = peaksOf(peakBinary);
  const kernels = [
    ...gramCases(),
    ...countingCases(),
    ...copulaCases(),
    ...[32, 96].map(eliminationCase),
    trainingCase(32, true),
    trainingCase(256, false),
    adamCase(),
    ...scanningCases(),
  ].map(([name, bound, work, call]) => ({ name, bound, work, call }));
  await race([...Object.values(peaks), ...kernels]);
  return {
    peaks: Object.entries(peaks).map(([name, { rate, unit }]) => ({ Peak: name, Rate: rate, Unit: unit })),
    kernels: kernels.map(({ name, bound, rate }) => ({
      Kernel: name,
      Rate: rate,
      Unit: peaks[bound].unit,
      Peak: bound,
      "Share, %": Math.round((100 * rate) / peaks[bound].rate),
    })),
  };
}
