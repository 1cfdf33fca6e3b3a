export const AREA: string = "discovery";
