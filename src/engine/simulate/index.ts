export { simulateLinear, type LinearRecipe, type Simulation } from "./linear.ts";
