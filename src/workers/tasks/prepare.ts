export const AREA: string = "prepare";
