export const AREA: string = "network";
