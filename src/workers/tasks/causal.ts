export const AREA: string = "causal";
