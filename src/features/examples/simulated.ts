import { writeCsv } from "../../engine/formats/csv.ts";
import { Random } from "../../engine/numeric/random.ts";

/** Eleven continuous variables, saved the way a European spreadsheet would: a title, semicolons and decimal commas. */
export function studentsTable(): string {
  const random = new Random(11);
  const noise = (size: number): number => size * random.normal();
  const rows = Array.from({ length: 2000 }, (_, index) => {
    const [job, commute, motivation, grades] = [noise(1), noise(1), noise(1), noise(1)];
    const stress = 0.55 * job + 0.35 * commute + noise(0.75);
    const coffee = 0.5 * stress + 0.35 * motivation + noise(0.8);
    const sleep = -0.4 * stress - 0.4 * coffee + noise(0.7);
    const study = 0.6 * motivation - 0.4 * job + noise(0.7);
    const attendance = 0.45 * motivation - 0.45 * commute + noise(0.75);
    const focus = 0.65 * sleep + noise(0.75);
    const exam = 0.35 * study + 0.3 * attendance + 0.35 * focus + 0.4 * grades + noise(0.55);
    const numbers = [
      14 + 3.5 * job,
      40 + 9 * commute,
      50 + 12 * motivation,
      70 + 7 * grades,
      50 + 12 * stress,
      260 + 60 * coffee,
      7 + 0.8 * sleep,
      18 + 4 * study,
      76 + 6 * attendance,
      50 + 12 * focus,
      64 + 9 * exam,
    ];
    return [`S${1001 + index}`, ...numbers.map((value) => value.toFixed(1).replace(".", ","))].join(";");
  });
  const header =
    "Student;Job hours;Commute;Motivation;School grades;Stress;Caffeine;Sleep;Study hours;Attendance;Focus;Exam score";
  return ["Student survey (simulated)", "", header, ...rows, ""].join("\r\n");
}

/** Eight categories, in which support calls go with leaving but do not cause it. */
export function customersTable(): string {
  const random = new Random(8);
  const chance = (probability: number): boolean => random.uniform() < probability;
  const yesNo = (flag: boolean): string => (flag ? "yes" : "no");
  const rows = Array.from({ length: 5000 }, () => {
    const [isRural, hasOldRouter, hadPriceRise, isMonthly] = [chance(0.35), chance(0.4), chance(0.45), chance(0.5)];
    const hasOutages = chance(0.08 + 0.35 * Number(isRural) + 0.35 * Number(hasOldRouter));
    const calls = ["none", "one", "several"][random.choose(hasOutages ? [0.15, 0.3, 0.55] : [0.7, 0.22, 0.08])];
    const isUnhappy = chance(0.08 + 0.45 * Number(hasOutages) + 0.3 * Number(hadPriceRise));
    const hasLeft = chance(
      0.04 + 0.35 * Number(isUnhappy) + 0.15 * Number(isMonthly) + 0.2 * Number(isUnhappy && isMonthly),
    );
    return [
      isRural ? "rural" : "town",
      hasOldRouter ? "old" : "new",
      yesNo(hasOutages),
      calls,
      yesNo(hadPriceRise),
      yesNo(isUnhappy),
      isMonthly ? "monthly" : "yearly",
      yesNo(hasLeft),
    ];
  });
  return writeCsv([
    ["Area", "Router", "Outages", "Support calls", "Price rise", "Unhappy", "Contract", "Left"],
    ...rows,
  ]);
}
