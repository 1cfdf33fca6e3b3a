import type { Backend } from "../../run.ts";
import type { Circuit } from "./circuit.ts";
import type { Loss } from "./state-vector.ts";

export interface TrainedCircuit extends Circuit {
  /** The first has the least significant qubits. */
  nodes: string[];
  parameters: number[];
  labels: string[];
  gates: number;
  /** The loss before each step, of the start that was kept. */
  losses: number[];
  /** The Kullback-Leibler divergence that is left, in the direction of the loss. */
  divergence: number;
  isConverged: boolean;
  starts: number;
  /** The probability on codes that stand for no state, which the marginals leave out. */
  unusedMass: number;
  /** The largest error of its marginals. */
  gap: number;
  backend: Backend;
}

export interface VariationalReport {
  loss: Loss;
  circuits: TrainedCircuit[];
  /** The exact marginals of the nodes that were fitted. */
  exact: Record<string, Record<string, number>>;
  /** The largest error of any marginal. */
  gap: number;
  isConverged: boolean;
}
