import type { WebGPUBackend } from "@tensorflow/tfjs-backend-webgpu";
import { checkDevice, loadTensorFlow } from "../../compute/webgpu/tensorflow.ts";
import { LEAST_PROBABILITY, parameterCount, type Objective, type Simulator } from "./state-vector.ts";

const WORKGROUP = 64;
const MOST_GROUPS = 512;
/** The alignment of a dynamic uniform offset. */
const STEP_BYTES = 256;
/** A dispatch turns so many qubits, with their amplitudes in each thread's registers. */
const BLOCK = 4;
const KERNELS = ["rotate", "weigh", "unrotate"] as const;

type Kernel = (typeof KERNELS)[number];

// Each entry of a state holds ψ in xy and w in zw. Sines come from the CPU, since WGSL's are good to only 2⁻¹¹.
// A block is read from one state and written to the other. A layer's first block also does the CNOTs before it.
const SHADER = /* wgsl */ `
struct Step { qubit: u32, count: u32, slot: u32, isForward: u32 }
@group(0) @binding(0) var<uniform> task: Step;
@group(0) @binding(1) var<storage, read> turns: array<vec4f>;
@group(0) @binding(2) var<storage, read> wanted: array<f32>;
@group(0) @binding(3) var<storage, read_write> state: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> spare: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> sums: array<vec2f>;
var<workgroup> partial: array<vec2f, ${WORKGROUP}>;

struct Thread { @builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u }

fn turned(v: vec4f, cosine: f32, sine: f32) -> vec4f { return cosine * v + sine * vec4f(-v.y, v.x, -v.w, v.z); }
fn codeOf(rest: u32, entry: u32) -> u32 {
  return ((((rest >> task.qubit) << task.count) | entry) << task.qubit) | (rest & ((1u << task.qubit) - 1u));
}
fn lowOf(pair: u32, bit: u32) -> u32 { return pair + ((pair >> bit) << bit); }
fn sourceOf(code: u32) -> u32 { return (code ^ (code << 1u)) & (arrayLength(&state) - 1u); }

fn addUp(t: Thread, slot: u32, value: vec2f) {
  let lane = t.id.x % ${WORKGROUP}u;
  partial[lane] = value;
  workgroupBarrier();
  if (lane == 0u) {
    var total = vec2f();
    for (var at = 0u; at < ${WORKGROUP}u; at++) { total += partial[at]; }
    sums[slot * t.groups.x + t.id.x / ${WORKGROUP}u] = total;
  }
  workgroupBarrier();
}

@compute @workgroup_size(${WORKGROUP}) fn rotate(t: Thread) {
  for (var rest = t.id.x; rest < (arrayLength(&state) >> task.count); rest += ${WORKGROUP}u * t.groups.x) {
    var block: array<vec4f, ${2 ** BLOCK}>;
    for (var entry = 0u; entry < ${2 ** BLOCK}u; entry++) {
      if ((entry >> task.count) != 0u) { continue; }
      let code = codeOf(rest, entry);
      block[entry] = select(state[select(code, sourceOf(code), task.qubit == 0u)], vec4f(f32(code == 0u), 0, 0, 0), task.slot == 0u);
    }
    for (var bit = 0u; bit < ${BLOCK}u; bit++) {
      if (bit >= task.count) { continue; }
      let turn = turns[task.slot + bit];
      for (var pair = 0u; pair < ${2 ** BLOCK / 2}u; pair++) {
        let low = lowOf(pair, bit);
        let high = low + (1u << bit);
        let a = block[low];
        let b = block[high];
        block[low] = turned(turn.x * a - turn.y * b, turn.z, -turn.w);
        block[high] = turned(turn.y * a + turn.x * b, turn.z, turn.w);
      }
    }
    for (var entry = 0u; entry < ${2 ** BLOCK}u; entry++) {
      if ((entry >> task.count) == 0u) { spare[codeOf(rest, entry)] = block[entry]; }
    }
  }
}

@compute @workgroup_size(${WORKGROUP}) fn weigh(t: Thread) {
  var loss = 0.0;
  for (var code = t.id.x; code < arrayLength(&state); code += ${WORKGROUP}u * t.groups.x) {
    let psi = state[code].xy;
    let p = wanted[code];
    let q = dot(psi, psi);
    let floored = max(q, ${LEAST_PROBABILITY});
    let ratio = log(floored / max(p, 1e-30));
    loss += select(q, -p, task.isForward == 1u) * ratio;
    state[code] = vec4f(psi, select(ratio + 1.0, -p / floored, task.isForward == 1u) * psi);
  }
  addUp(t, task.slot, vec2f(loss, 0));
}

@compute @workgroup_size(${WORKGROUP}) fn unrotate(t: Thread) {
  var slopes: array<vec2f, ${BLOCK}>;
  for (var rest = t.id.x; rest < (arrayLength(&state) >> task.count); rest += ${WORKGROUP}u * t.groups.x) {
    var block: array<vec4f, ${2 ** BLOCK}>;
    for (var entry = 0u; entry < ${2 ** BLOCK}u; entry++) {
      if ((entry >> task.count) == 0u) { block[entry] = state[codeOf(rest, entry)]; }
    }
    // Turns of different qubits commute, so they are undone in any order.
    for (var bit = 0u; bit < ${BLOCK}u; bit++) {
      if (bit >= task.count) { continue; }
      let turn = turns[task.slot + bit];
      for (var pair = 0u; pair < ${2 ** BLOCK / 2}u; pair++) {
        let low = lowOf(pair, bit);
        let high = low + (1u << bit);
        let a = turned(block[low], turn.z, turn.w);
        let b = turned(block[high], turn.z, -turn.w);
        slopes[bit] += vec2f(dot(b.zw, a.xy) - dot(a.zw, b.xy), a.z * a.y - a.w * a.x - b.z * b.y + b.w * b.x);
        block[low] = turn.x * a + turn.y * b;
        block[high] = turn.x * b - turn.y * a;
      }
    }
    for (var entry = 0u; entry < ${2 ** BLOCK}u; entry++) {
      let code = codeOf(rest, entry);
      if ((entry >> task.count) == 0u) { spare[select(code, sourceOf(code), task.qubit == 0u)] = block[entry]; }
    }
  }
  for (var bit = 0u; bit < task.count; bit++) { addUp(t, task.slot + bit, slopes[bit]); }
}`;

interface Program {
  layout: GPUBindGroupLayout;
  pipelines: GPUComputePipeline[];
}

const programs = new WeakMap<GPUDevice, Promise<Program>>();

async function compile(device: GPUDevice): Promise<Program> {
  const module = device.createShaderModule({ code: SHADER });
  const types = ["uniform", "read-only-storage", "read-only-storage", "storage", "storage", "storage"] as const;
  const layout = device.createBindGroupLayout({
    entries: types.map((type, binding) => ({
      binding,
      visibility: GPUShaderStage.COMPUTE,
      buffer: { type, hasDynamicOffset: binding === 0 },
    })),
  });
  const shared = device.createPipelineLayout({ bindGroupLayouts: [layout] });
  const pipelines = KERNELS.map((entryPoint) =>
    device.createComputePipelineAsync({ layout: shared, compute: { module, entryPoint } }),
  );
  return { layout, pipelines: await Promise.all(pipelines) };
}

/** `cpuSimulator` in single precision on the GPU. The state stays there, and only partial sums come back. */
export async function gpuSimulator(objective: Objective): Promise<Simulator> {
  const { qubits, target } = objective;
  const { device } = (await loadTensorFlow()).backend() as WebGPUBackend;
  if (!programs.has(device)) programs.set(device, compile(device));
  const { layout, pipelines } = await programs.get(device)!;
  // A slot is one RY with its RZ; one more slot holds the loss.
  const slots = parameterCount(objective) / 2;
  const groups = Math.min(MOST_GROUPS, Math.ceil(target.length / (2 ** BLOCK * WORKGROUP)));
  const [stateBytes, sumBytes] = [16 * target.length, 8 * groups * (slots + 1)];
  const { STORAGE, UNIFORM, COPY_DST, COPY_SRC, MAP_READ } = GPUBufferUsage;
  const buffers = [STEP_BYTES * (slots + 1), 16 * slots, 4 * target.length, stateBytes, stateBytes, sumBytes].map(
    (size, binding) => device.createBuffer({ size, usage: (binding === 0 ? UNIFORM : STORAGE) | COPY_DST | COPY_SRC }),
  );
  const [steps, turns, wanted, first, second, sums] = buffers;
  const readback = device.createBuffer({ size: Math.max(stateBytes, sumBytes), usage: MAP_READ | COPY_DST });
  const stepWords = new Uint32Array(steps.size / 4);
  for (let slot = 0; slot <= slots; slot++) {
    const qubit = slot % qubits;
    const words = [qubit, Math.min(BLOCK, qubits - qubit), slot, Number(objective.loss === "forward")];
    stepWords.set(words, (slot * STEP_BYTES) / 4);
  }
  const blocks = Array.from({ length: slots }, (_, slot) => slot).filter((slot) => (slot % qubits) % BLOCK === 0);
  device.queue.writeBuffer(steps, 0, stepWords);
  device.queue.writeBuffer(wanted, 0, Float32Array.from(target));
  const bindings = [
    [first, second],
    [second, first],
  ].map((pair) =>
    device.createBindGroup({
      layout,
      entries: [steps, turns, wanted, ...pair, sums].map((buffer, binding) => ({
        binding,
        resource: { buffer, size: binding === 0 ? 16 : undefined },
      })),
    }),
  );

  async function run(parameters: Float64Array, goesBack: boolean): Promise<Float32Array> {
    device.pushErrorScope("validation");
    device.queue.writeBuffer(
      turns,
      0,
      Float32Array.from([...parameters].flatMap((angle) => [Math.cos(angle / 2), Math.sin(angle / 2)])),
    );
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    let side = 0;
    function dispatch(kernel: Kernel, slot: number = slots): void {
      pass.setPipeline(pipelines[KERNELS.indexOf(kernel)]);
      pass.setBindGroup(0, bindings[side], [slot * STEP_BYTES]);
      pass.dispatchWorkgroups(groups);
      if (kernel !== "weigh") side = 1 - side;
    }
    for (const slot of blocks) dispatch("rotate", slot);
    if (goesBack) {
      dispatch("weigh");
      for (const slot of blocks.toReversed()) dispatch("unrotate", slot);
    }
    pass.end();
    const source = goesBack ? sums : [first, second][side];
    encoder.copyBufferToBuffer(source, 0, readback, 0, source.size);
    device.queue.submit([encoder.finish()]);
    const fault = await device.popErrorScope();
    if (fault) throw new Error(fault.message);
    await readback.mapAsync(GPUMapMode.READ, 0, source.size);
    checkDevice();
    const numbers = new Float32Array(readback.getMappedRange(0, source.size).slice(0));
    readback.unmap();
    return numbers;
  }

  return {
    async evaluate(parameters) {
      const totals = new Float64Array(2 * slots + 2);
      (await run(parameters, true)).forEach((sum, at) => (totals[2 * Math.floor(at / (2 * groups)) + (at % 2)] += sum));
      return { loss: totals[2 * slots], gradient: totals.subarray(0, 2 * slots) };
    },
    async probabilities(parameters) {
      const state = await run(parameters, false);
      return target.map((_, code) => state[4 * code] ** 2 + state[4 * code + 1] ** 2);
    },
    dispose: () => [...buffers, readback].forEach((buffer) => buffer.destroy()),
  };
}
