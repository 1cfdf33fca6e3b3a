// Built beside the app as workers.js, which only names the app's own chunks. The benchmarks load it; no screen does.
export { learnerOf } from "../engine/discovery/registry.ts";
export { averagedGraphOf } from "../features/runs/results.ts";
export { learn } from "../workers/learning/learn.ts";
export { jobPool } from "../workers/pool.ts";
