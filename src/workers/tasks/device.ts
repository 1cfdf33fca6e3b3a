// One fixed piece of each kind of work that both back ends can do, on made-up data.
import { discover } from "../../engine/discovery/discover.ts";
import { infer } from "../../engine/inference/infer.ts";
import type { Network } from "../../engine/network/network.ts";
import type { Backend, RunOptions } from "../../engine/run.ts";
import { simulateLinear } from "../../engine/simulate/linear.ts";
import { simulate } from "../../engine/simulate/simulate.ts";

/** Does the work, and gives the back end that really did it. */
type Trial = (options: RunOptions) => Promise<Backend>;

function chain(length: number): Network {
  const nodes = Array.from({ length }, (_, at) => ({
    name: `N${at}`,
    states: ["no", "yes"],
    parents: at === 0 ? [] : [`N${at - 1}`],
    table: Float64Array.from(at === 0 ? [0.4, 0.6] : [0.8, 0.2, 0.3, 0.7]),
  }));
  return { name: "Chain", nodes };
}

const TRIALS = {
  search: (): Trial => {
    const { data } = simulateLinear({ key: 1, nodes: 4000, edges: 4000, rows: 1000 });
    return async (options) => (await discover(data, { method: "fges" }, options)).backend;
  },
  training: async (): Promise<Trial> => {
    const { data } = await simulate({
      generator: "longitudinal",
      graph: { nodes: 7, edges: 7 },
      parameters: { subjects: 300 },
    });
    return async (options) =>
      (await discover(data, { method: "glacial", parameters: { steps: 100 } }, options)).backend;
  },
  sampling: (): Trial => async (options) =>
    (await infer(chain(30), { algorithm: "sampling", samples: 200_000, evidence: { N29: "yes" } }, options)).sampling!
      .backend,
  circuit: (): Trial => async (options) => {
    const settings = { qubitsPerCircuit: 16, layers: 3, restarts: 0, tolerance: 0, maxIterations: 10 };
    return (await infer(chain(16), { algorithm: "variational", ...settings }, options)).variational!.circuits[0]
      .backend;
  },
};

export type TrialName = keyof typeof TRIALS;

/** The seconds of a second run, since the first pays for loading and compiling. Undefined when the back end cannot do it. */
export async function measure({ name, backend }: { name: TrialName; backend: Backend }): Promise<number | undefined> {
  const trial = await TRIALS[name]();
  if ((await trial({ backend })) !== backend) return undefined;
  const start = performance.now();
  return (await trial({ backend })) === backend ? (performance.now() - start) / 1000 : undefined;
}
