export { countBits, countRows, packStates } from "./counting";
export { dot, findLarge, gramBlock, quantize, scale, screenBlock } from "./gram";
