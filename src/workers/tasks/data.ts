export const AREA: string = "data";
