export { countBits, countRows, packStates } from "./counting";
export { dot, gramBlock, quantize, screenBlock } from "./gram";
