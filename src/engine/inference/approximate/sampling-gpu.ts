import type { WebGPUBackend } from "@tensorflow/tfjs-backend-webgpu";
import { checkDevice, loadTensorFlow } from "../../compute/webgpu/tensorflow.ts";
import { Random } from "../../numeric/random.ts";
import type { RunOptions } from "../../run.ts";
import { emptyTally, weightIn, type Sampler, type Tally } from "./sampling.ts";

/** The samples that one thread adds up in single precision. The CPU adds the chunks in double precision. */
const CHUNK = 256;
const WORKGROUP = 64;
/** Stands for ln 0, since shaders need not support infinities. */
const NEVER = -1e30;
/** Keeps each buffer well under the 128 MiB that every device can bind, and each dispatch short. */
const MOST_STATES_PER_BATCH = 2 ** 23;
const MOST_ROW_BYTES = 2 ** 27;

const SHADER = /* wgsl */ `
struct Batch { seed: vec2u, samples: u32, nodes: u32, slots: u32 }
@group(0) @binding(0) var<storage, read> batch: Batch;
@group(0) @binding(1) var<storage, read> program: array<u32>;
@group(0) @binding(2) var<storage, read> rows: array<f32>;
@group(0) @binding(3) var<storage, read> slots: array<u32>;
@group(0) @binding(4) var<storage, read_write> states: array<u32>;
@group(0) @binding(5) var<storage, read_write> logWeights: array<f32>;
@group(0) @binding(6) var<storage, read_write> sums: array<f32>;

// A counter-based generator (Jarzynski and Olano's pcg3d), so that no two draws share a state.
fn draw(sample: u32, node: u32) -> f32 {
  var v = vec3u(sample, node + batch.seed.x, batch.seed.y) * 1664525u + 1013904223u;
  v.x += v.y * v.z; v.y += v.z * v.x; v.z += v.x * v.y;
  v ^= v >> vec3u(16u);
  v.x += v.y * v.z; v.y += v.z * v.x; v.z += v.x * v.y;
  return (f32(v.z >> 9u) + 0.5) / 8388608.0;
}

@compute @workgroup_size(${WORKGROUP})
fn sample(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= batch.samples) { return; }
  var at = 0u;
  var logWeight = 0.0;
  for (var node = 0u; node < batch.nodes; node++) {
    let size = program[at];
    let end = at + 3u + 2u * program[at + 1u];
    let first = program[at + 2u];
    var row = 0u;
    for (at += 3u; at < end; at += 2u) { row = row * program[at + 1u] + states[program[at] * batch.samples + id.x]; }
    let start = first + row * (size + 1u);
    let chance = draw(id.x, node);
    var state = 0u;
    while (state + 1u < size && rows[start + 1u + state] < chance) { state++; }
    states[node * batch.samples + id.x] = state;
    logWeight = max(logWeight + rows[start], ${NEVER});
  }
  logWeights[id.x] = logWeight;
}

// Per chunk: its greatest log weight, then for each state the sums of weights and of squared weights in that unit.
@compute @workgroup_size(${WORKGROUP})
fn tally(@builtin(global_invocation_id) id: vec3u) {
  let node = id.x;
  if (node >= batch.nodes) { return; }
  let first = id.y * ${CHUNK}u;
  let end = min(first + ${CHUNK}u, batch.samples);
  let start = id.y * (1u + 2u * batch.slots);
  var top = f32(${NEVER});
  for (var index = first; index < end; index++) { top = max(top, logWeights[index]); }
  if (node == 0u) { sums[start] = top; }
  for (var at = 2u * slots[node]; at < 2u * slots[node + 1u]; at++) { sums[start + 1u + at] = 0.0; }
  for (var index = first; index < end; index++) {
    if (logWeights[index] < top - 40.0) { continue; }
    let weight = exp(logWeights[index] - top);
    let at = start + 1u + 2u * (slots[node] + states[node * batch.samples + index]);
    sums[at] += weight;
    sums[at + 1u] += weight * weight;
  }
}`;

const pipelines = new WeakMap<GPUDevice, Promise<{ layout: GPUBindGroupLayout; stages: GPUComputePipeline[] }>>();

async function buildPipelines(
  device: GPUDevice,
): Promise<{ layout: GPUBindGroupLayout; stages: GPUComputePipeline[] }> {
  const module = device.createShaderModule({ code: SHADER });
  const layout = device.createBindGroupLayout({
    entries: [0, 1, 2, 3, 4, 5, 6].map((binding) => ({
      binding,
      visibility: GPUShaderStage.COMPUTE,
      buffer: { type: binding < 4 ? "read-only-storage" : "storage" },
    })),
  });
  const shared = device.createPipelineLayout({ bindGroupLayouts: [layout] });
  const stages = ["sample", "tally"].map((entryPoint) =>
    device.createComputePipelineAsync({ layout: shared, compute: { module, entryPoint } }),
  );
  return { layout, stages: await Promise.all(stages) };
}

function addChunks(tally: Tally, sums: Float32Array, chunks: number, firstNodeStates: number): void {
  const slots = tally.weights.length;
  for (let start = 0; start < chunks * (1 + 2 * slots); start += 1 + 2 * slots) {
    if (sums[start] < NEVER / 2) continue;
    const unit = weightIn(tally, sums[start]);
    for (let slot = 0; slot < slots; slot++) {
      const weight = unit * sums[start + 1 + 2 * slot];
      const square = unit * unit * sums[start + 2 + 2 * slot];
      tally.weights[slot] += weight;
      tally.squares[slot] += square;
      if (slot >= firstNodeStates) continue;
      tally.weight += weight;
      tally.square += square;
    }
  }
}

/** `sampleOnCpu` on the GPU: one thread per sample, then one per node and chunk of samples. */
export async function sampleOnGpu(
  sampler: Sampler,
  samples: number,
  seed: number,
  options: RunOptions = {},
): Promise<Tally> {
  if (4 * sampler.rows.length > MOST_ROW_BYTES) throw new Error("the network's tables are too large for it");
  const { device } = (await loadTensorFlow()).backend() as WebGPUBackend;
  if (!pipelines.has(device)) pipelines.set(device, buildPipelines(device));
  const { layout, stages } = await pipelines.get(device)!;
  const tally = emptyTally(sampler);
  const nodes = sampler.nodes.length;
  const slots = tally.weights.length;
  const perBatch = Math.min(samples, 2 ** 20, Math.ceil(MOST_STATES_PER_BATCH / Math.max(nodes, slots / 64)));
  const sumBytes = 4 * Math.ceil(perBatch / CHUNK) * (1 + 2 * slots);

  const inputs = [
    new Uint32Array(6),
    Uint32Array.from(sampler.program),
    Float32Array.from(sampler.rows, (number) => Math.max(number, NEVER)),
    Uint32Array.from(sampler.slots),
  ];
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
  const sizes = [...inputs.map((input) => input.byteLength), 4 * nodes * perBatch, 4 * perBatch, sumBytes];
  const buffers = sizes.map((size) => device.createBuffer({ size, usage }));
  const readback = device.createBuffer({ size: sumBytes, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  try {
    inputs.forEach((input, binding) => device.queue.writeBuffer(buffers[binding], 0, input));
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const random = new Random(seed);
    for (let done = 0; done < samples; done += perBatch) {
      options.signal?.throwIfAborted();
      options.onProgress?.({ stage: "Sampling", fraction: done / samples });
      const count = Math.min(perBatch, samples - done);
      const chunks = Math.ceil(count / CHUNK);
      device.pushErrorScope("validation");
      device.queue.writeBuffer(buffers[0], 0, Uint32Array.of(random.uint32(), random.uint32(), count, nodes, slots));
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setBindGroup(0, device.createBindGroup({ layout, entries }));
      pass.setPipeline(stages[0]);
      pass.dispatchWorkgroups(Math.ceil(count / WORKGROUP));
      pass.setPipeline(stages[1]);
      pass.dispatchWorkgroups(Math.ceil(nodes / WORKGROUP), chunks);
      pass.end();
      encoder.copyBufferToBuffer(buffers[6], 0, readback, 0, sumBytes);
      device.queue.submit([encoder.finish()]);
      // A rejected submission leaves the last batch's sums in place, which would pass for new samples.
      const fault = await device.popErrorScope();
      if (fault) throw new Error(fault.message);
      await readback.mapAsync(GPUMapMode.READ);
      checkDevice();
      addChunks(tally, new Float32Array(readback.getMappedRange()), chunks, sampler.slots[1]);
      readback.unmap();
    }
    return tally;
  } finally {
    for (const buffer of [...buffers, readback]) buffer.destroy();
  }
}
