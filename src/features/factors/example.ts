import type { Factor } from "../../engine/factors/factor-model.ts";
import { writeCsv } from "../../engine/formats/csv.ts";
import { writeFactorModel } from "../../engine/formats/factor-model-file.ts";
import { Random } from "../../engine/numeric/random.ts";

/** A leading minus marks a reverse-keyed item. */
const SCALES: Record<string, string[]> = {
  Workload: ["load_deadlines", "load_overtime", "load_interrupted", "-load_breaks"],
  Support: ["support_manager", "support_team", "support_heard", "-support_alone"],
  Stress: ["stress_tense", "stress_worried", "stress_irritable", "-stress_calm"],
  Sleep: ["sleep_rested", "sleep_enough", "-sleep_waking", "-sleep_onset"],
  Burnout: ["burnout_drained", "burnout_cynical", "burnout_dread", "-burnout_keen"],
};
const CUTS = [-1.3, -0.45, 0.35, 1.2];
const SKIPPED_SHARE = 0.06;

/** Five-point answers of 900 employees, and their factor model. Workload and support act on burnout only through stress. */
export function burnoutFiles(): File[] {
  const random = new Random(3);
  const factors = Object.entries(SCALES).map(([name, items]): Factor => ({
    name,
    indicators: items.map((item) => ({ variable: item.replace("-", ""), loading: item.startsWith("-") ? -1 : 1 })),
  }));
  const rows = Array.from({ length: 900 }, (_, index) => {
    const [workload, support, nights] = [random.normal(), random.normal(), random.normal()];
    const stress = 0.55 * workload - 0.45 * support + 0.7 * random.normal();
    const sleep = -0.45 * stress - 0.5 * nights + 0.74 * random.normal();
    const burnout = 0.45 * stress - 0.4 * sleep + 0.69 * random.normal();
    const answers = [workload, support, stress, sleep, burnout].flatMap((value, factor) =>
      factors[factor].indicators.map(({ loading }, item) => {
        const size = 0.85 - 0.05 * item;
        const latent = loading * size * value + Math.sqrt(1 - size ** 2) * random.normal();
        return random.uniform() < SKIPPED_SHARE ? "" : 1 + CUTS.filter((cut) => latent > cut).length;
      }),
    );
    return [`E${1001 + index}`, nights > 0.4 ? "yes" : "no", ...answers];
  });
  const header = [
    "Employee",
    "Night shifts",
    ...factors.flatMap(({ indicators }) => indicators.map(({ variable }) => variable)),
  ];
  return [
    new File([writeCsv([header, ...rows])], "Burnout survey.csv"),
    new File([writeFactorModel({ factors })], "Burnout scales.csv"),
  ];
}
