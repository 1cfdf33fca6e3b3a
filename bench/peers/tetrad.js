import { delimiter, join } from "node:path";
import { argumentsOf, compiled, execute, graphOf, pathOf, runDriver } from "./driver.js";

const SOURCE = pathOf("TetradDriver.java");
const tool = (name) => (process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", name) : name);

function methodsOf(major, discrete) {
  // Each version has its own way to count the structure prior, and only 7 has the Possible-D-Sep step in GFCI.
  const priors = { samplePrior: 1, structurePrior: 1, structurePriorCount: [major === 6 ? "variables" : "rows"] };
  const score = discrete ? { score: ["bdeu"], ...priors } : { score: ["sem-bic"], penaltyDiscount: 4 };
  const fges = { ...score, faithfulnessAssumed: true, maxDegree: 100 };
  if (discrete) return { fges };
  const test = { test: ["fisher-z"], alpha: 0.01, depth: major === 6 ? [-1] : -1 };
  const gfci = { ...fges, ...test, faithfulnessAssumed: false, completeRuleSet: true, possibleDsep: [major === 7] };
  if (major === 6) return { fges, gfci };
  const boss = { ...score, penaltyDiscount: 2, numStarts: 1, useDataOrder: true, useBes: false };
  return { fges, gfci, boss, pc: { ...test, colliderRule: ["max-p", "sepset"] } };
}

function tetrad(major) {
  const setting = `WHENCE_TETRAD_${major}`;
  function drive(parameters, options) {
    const classPath = process.env[setting];
    const driver = compiled(SOURCE, classPath, (folder) =>
      execute(tool("javac"), ["-proc:none", "-cp", classPath, "-d", folder, SOURCE]),
    );
    // Tetrad sizes its thread pools by the processors that it sees.
    const flags = ["-XX:ActiveProcessorCount=1", "-XX:+UseSerialGC", "-cp", driver + delimiter + classPath];
    return runDriver(tool("java"), [...flags, "TetradDriver", `major=${major}`, ...parameters], options);
  }
  return {
    name: "Tetrad",
    setting,
    methods: Object.keys(methodsOf(major, false)),
    available: () => Boolean(process.env[setting]),
    version: () => drive([]).text("version"),
    run(job) {
      const { file, discrete = false, method, runs = 20, timeoutSeconds } = job;
      const parameters = argumentsOf(`Tetrad ${major}`, methodsOf(major, discrete), job);
      const output = drive(
        [`file=${file}`, `discrete=${discrete}`, `method=${method}`, `runs=${runs}`, ...parameters],
        {
          timeoutSeconds,
        },
      );
      return { ...output.cost, graph: graphOf(output) };
    },
  };
}

export const tetrad6 = tetrad(6);
export const tetrad7 = tetrad(7);
