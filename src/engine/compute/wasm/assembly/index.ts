export { countBits, countRows, countWithin, packStates, splitMasks } from "./counting";
export { dot, findLarge, gramBlock, quantize, scale, screenBlock } from "./gram";
