import { writeCsv } from "../../engine/formats/csv.ts";
import { Random } from "../../engine/numeric/random.ts";

/** Talent and looks are independent, and either is a way to fame. */
export const FILM_STARS = `network "Film stars" { }
variable Talent { type discrete [ 2 ] { gifted, ordinary }; }
variable Looks { type discrete [ 2 ] { striking, ordinary }; }
variable Famous { type discrete [ 2 ] { yes, no }; }

probability ( Talent ) { table 0.2, 0.8; }
probability ( Looks ) { table 0.2, 0.8; }
probability ( Famous | Talent, Looks ) {
  (gifted, striking) 0.9, 0.1;
  (gifted, ordinary) 0.5, 0.5;
  (ordinary, striking) 0.5, 0.5;
  (ordinary, ordinary) 0.02, 0.98;
}
`;

/** The chain Altitude → Temperature → Snow, in which each degree takes away 8 cm. */
export function mountainsTable(): string {
  const random = new Random(2);
  const rows = Array.from({ length: 500 }, () => {
    const altitude = 1800 + 400 * random.normal();
    const temperature = 8 - 0.0065 * altitude + 2 * random.normal();
    const snow = 90 - 8 * temperature + 18 * random.normal();
    return [altitude.toFixed(0), temperature.toFixed(1), snow.toFixed(0)];
  });
  return writeCsv([["Altitude", "Temperature", "Snow"], ...rows]);
}

/** Stress, which the table lacks, raises both Coffee and Blood pressure. Coffee does nothing. */
export function coffeeTable(): string {
  const random = new Random(4);
  const rows = Array.from({ length: 1500 }, () => {
    const [cafes, salt, stress] = [random.normal(), random.normal(), random.normal()];
    const coffee = 0.6 * cafes + 0.7 * stress + 0.5 * random.normal();
    const pressure = 0.6 * salt + 0.7 * stress + 0.5 * random.normal();
    return [4 + 0.9 * cafes, 300 + 70 * coffee, 128 + 11 * pressure, 9 + 2 * salt].map((value) => value.toFixed(2));
  });
  return writeCsv([["Coffee budget", "Coffee", "Blood pressure", "Salt"], ...rows]);
}

/** An export with a title, semicolons, decimal commas, answers in words, "n/a", and −99 for a refusal. */
export function townSurveyTable(): string {
  const random = new Random(5);
  const answers = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"];
  const decimal = (value: number): string => value.toFixed(1).replace(".", ",");
  const rows = Array.from({ length: 1200 }, (_, index) => {
    const [traffic, trees] = [random.normal(), random.normal()];
    const noise = 0.6 * traffic - 0.5 * trees + 0.6 * random.normal();
    const sleep = -0.6 * noise + 0.8 * random.normal();
    const rested = 0.7 * sleep + 0.7 * random.normal();
    return [
      `R${1001 + index}`,
      decimal(40 + 9 * traffic),
      random.uniform() < 0.03 ? "n/a" : decimal(25 + 6 * trees),
      decimal(55 + 6 * noise),
      random.uniform() < 0.04 ? "-99" : decimal(7 + 0.9 * sleep),
      answers[[-1.2, -0.4, 0.4, 1.2].filter((cut) => rested > cut).length],
    ].join(";");
  });
  const header = "Respondent;Traffic;Trees;Noise;Sleep;Feels rested";
  return ["Town survey (simulated)", "", header, ...rows, ""].join("\r\n");
}
