export { countBits, countRows, countWithin, listWords, packStates, splitMasks } from "./counting";
export { dot, findLarge, gramBlock, quantize, scale, screenBlock } from "./gram";
