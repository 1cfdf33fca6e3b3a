import { writeCsv } from "../../engine/formats/csv.ts";

/** Open surgery against percutaneous nephrolithotomy, for stones under and over 2 cm (Charig and others 1986). */
const GROUPS = [
  { size: "small", treatment: "open surgery", successes: 81, patients: 87 },
  { size: "large", treatment: "open surgery", successes: 192, patients: 263 },
  { size: "small", treatment: "keyhole", successes: 234, patients: 270 },
  { size: "large", treatment: "keyhole", successes: 55, patients: 80 },
];

export function kidneyStones(): File {
  const rows = GROUPS.flatMap(({ size, treatment, successes, patients }) =>
    Array.from({ length: patients }, (_, patient) => [size, treatment, patient < successes ? "yes" : "no"]),
  );
  return new File([writeCsv([["Stone size", "Treatment", "Success"], ...rows])], "Kidney stones.csv", {
    type: "text/csv",
  });
}
