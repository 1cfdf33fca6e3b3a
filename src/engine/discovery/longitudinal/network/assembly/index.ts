export { configure, errorCount, errorSum, run } from "./cell";
export { adam } from "./elementwise";
