import type { Tensor } from "@tensorflow/tfjs";
import type { WebGPUBackend, WebGPUProgram } from "@tensorflow/tfjs-backend-webgpu";
import type { Tf } from "./tensorflow.ts";

const WORKGROUP = 64;

/** Elementwise work in WGSL. Every tensor has three axes, and the first two together number its rows. */
export interface Formula {
  /** The body of `fn cell(row: i32, column: i32) -> f32`. */
  cell: string;
  /** Functions that it calls. */
  helpers?: string;
  /** At most seven. `name` is read as `nameAt(row, column)`, and its shape is `uniforms.nameShape`. */
  inputs: Record<string, Tensor>;
  /** Read as `uniforms.name`. */
  integers?: Record<string, number>;
  reals?: Record<string, number>;
}

/** Computes a tensor in one dispatch, where TensorFlow.js would spend one, and an upload, on each operation. */
export function fused(tf: Tf, shape: number[], formula: Formula): Tensor {
  const { cell, helpers = "", inputs, integers = {}, reals = {} } = formula;
  const names = Object.keys(inputs);
  const uniforms = [
    ...Object.entries(integers).map(([name, value]) => ({ field: `${name}: i32,`, type: "int32", data: [value] })),
    ...Object.entries(reals).map(([name, value]) => ({ field: `${name}: f32,`, type: "float32", data: [value] })),
  ];
  const fields = uniforms.map(({ field }) => field).join(" ");
  const reader = (name: string): string =>
    `fn ${name}At(row: i32, column: i32) -> f32 { return f32(${name}[row * uniforms.${name}Shape.z + column]); }`;
  const program: WebGPUProgram = {
    shaderKey: fields + helpers + cell,
    variableNames: names,
    uniforms: fields,
    outputShape: shape,
    size: true,
    workgroupSize: [WORKGROUP, 1, 1],
    dispatchLayout: { x: [0, 1, 2] },
    dispatch: [Math.ceil(tf.util.sizeFromShape(shape) / WORKGROUP), 1, 1],
    getUserCode: () => /* wgsl */ `
      ${names.map(reader).join("\n")}
      ${helpers}
      fn cell(row: i32, column: i32) -> f32 { ${cell} }
      fn main(index: i32) {
        // An input that goes unread would lose its binding.
        ${names.map((name) => `_ = &${name};`).join(" ")}
        if (index < uniforms.size) { result[index] = cell(index / uniforms.outShape.z, index % uniforms.outShape.z); }
      }`,
  };
  const output = (tf.backend() as WebGPUBackend).runWebGPUProgram(program, Object.values(inputs), "float32", uniforms);
  return tf.engine().makeTensorFromTensorInfo(output);
}
