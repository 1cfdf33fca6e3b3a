export const AREA: string = "inference";
