export { runClusterTask } from "./run-task.ts";
