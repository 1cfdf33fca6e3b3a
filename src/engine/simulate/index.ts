export { simulateLinear, type LinearRecipe, type Simulation } from "./linear.ts";
export { simulate, type Simulated, type SimulationJob } from "./simulate.ts";
