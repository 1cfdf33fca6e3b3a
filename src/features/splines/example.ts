import { Random } from "../../engine/numeric/random.ts";

type Levels = Record<string, number>;

const bump = (x: number): number => Math.exp(-x * x);

/** Each gene's next level, before noise. Repressor feeds back on Kinase. */
const GENES: Record<string, (now: Levels) => number> = {
  Sensor: (now) => 0.85 * now.Sensor,
  Kinase: (now) => 1.3 * Math.tanh(1.5 * now.Sensor) - 0.6 * now.Repressor,
  Activator: (now) => 1.4 * Math.tanh(2 * now.Kinase),
  Repressor: (now) => Math.log1p(Math.exp(2.5 * now.Activator)) / 2.5 - 0.6,
  Chaperone: (now) => 2.2 * bump(now.Kinase) - 1,
  Enzyme: (now) => 0.6 * Math.min(now.Activator ** 2, 4) - 0.9 * now.Chaperone - 0.8,
  Transporter: (now) => 0.4 * now.Transporter + Math.sin(1.6 * now.Enzyme),
  Housekeeper: () => 0,
};
const CULTURES = 40;
const HOURS = 10;
const NOISE = 0.45;

/** Cultures followed hour by hour. Stress sets only the first level of Sensor. */
export function geneNetworkFile(): string {
  const random = new Random(9);
  const names = Object.keys(GENES);
  const lines = [
    ["$GDF", "1.0"],
    ["-", "-", "@type", ...names.map(() => "cont")],
    ["-", "-", "@name", ...names],
    ["%name", "%time", "%condition"],
  ];
  for (let culture = 1; culture <= CULTURES; culture++) {
    const isStressed = culture > CULTURES / 2;
    let now: Levels = Object.fromEntries(names.map((name) => [name, 0.7 * random.normal()]));
    now.Sensor += isStressed ? 1.5 : -0.7;
    for (let hour = 0; hour < HOURS; hour++) {
      const levels = now;
      lines.push([
        `C${culture}`,
        String(hour),
        isStressed ? "stressed" : "control",
        ...names.map((name) => levels[name].toFixed(3)),
      ]);
      now = Object.fromEntries(names.map((name) => [name, GENES[name](levels) + NOISE * random.normal()]));
    }
  }
  return lines.map((cells) => `${cells.join("\t")}\n`).join("");
}
