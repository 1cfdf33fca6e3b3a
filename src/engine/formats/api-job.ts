import { z } from "zod";
import type { Validation } from "../discovery/diagnosis/validation.ts";
import { WhenceError } from "../errors.ts";
import type { InputFile } from "../run.ts";
import { listOf } from "../wording.ts";
import { JsonFile } from "./json.ts";

export type ApiAlgorithm = "FGESc" | "FGESd" | "GFCIc" | "GFCId";

/** A job of the CCD causal REST API, in the terms of `discover`. */
export interface ApiJob {
  method: string;
  parameters: Record<string, unknown>;
  validation?: Validation;
  timeLimitSeconds?: number;
  /** The job names a knowledge file, which does not travel with it. */
  usesKnowledge?: boolean;
}

const SECONDS_PER_HOUR = 3600;
const SCORE_DEFAULTS = { c: { penaltyDiscount: 4 }, d: { structurePrior: 1, samplePrior: 1 } };
/** What the API fixes and `discover` lets the user choose. */
const FIXED = {
  FGESc: { score: "sem-bic" },
  FGESd: { score: "bdeu", structurePriorCount: "variables" },
  GFCIc: { score: "sem-bic", test: "fisher-z", depth: -1, possibleDsep: false },
  GFCId: { score: "bdeu", structurePriorCount: "variables", test: "chi-square", depth: -1, possibleDsep: false },
};

const identifier = z.int().min(1).nullish();
const flag = z.boolean().nullish();
const jobSchema = z.object({
  algorithmName: z.string().nullish(),
  datasetFileId: identifier,
  priorKnowledgeFileId: identifier,
  dataValidation: z.object({ skipUniqueVarName: flag, skipNonzeroVariance: flag, skipCategoryLimit: flag }).nullish(),
  algorithmParameters: z
    .looseObject({
      alpha: z.number().gt(0).lt(1).nullish(),
      penaltyDiscount: z.number().positive().nullish(),
      structurePrior: z.number().min(0).nullish(),
      samplePrior: z.number().positive().nullish(),
      maxDegree: z.int().min(-1).nullish(),
      faithfulnessAssumed: flag,
    })
    .nullish(),
  jvmOptions: z.object({ maxHeapSize: z.number().min(0).max(100).nullish() }).nullish(),
  hpcParameters: z.array(z.object({ key: z.string(), value: z.unknown() })).nullish(),
});

/** The API's parameters for the algorithm: those given, and its defaults for the rest. */
function apiParameters(algorithm: ApiAlgorithm, given: Record<string, unknown>): Record<string, unknown> {
  const isGfci = algorithm.startsWith("GFCI");
  const defaults = {
    ...(isGfci && { alpha: 0.01 }),
    ...SCORE_DEFAULTS[algorithm.endsWith("c") ? "c" : "d"],
    maxDegree: 100,
    faithfulnessAssumed: !isGfci,
  };
  return Object.fromEntries(Object.entries(defaults).map(([name, value]) => [name, given[name] ?? value]));
}

/** The two validations that the algorithm's jobs run. */
export function apiValidation(
  algorithm: ApiAlgorithm,
  given?: { [Flag in keyof Validation]?: boolean | null } | null,
): Validation {
  const other = algorithm.endsWith("c") ? "skipNonzeroVariance" : "skipCategoryLimit";
  return { skipUniqueVarName: given?.skipUniqueVarName ?? false, [other]: given?.[other] ?? false };
}

/** Reads a job's body. The API names the algorithm in the address, so it is told from the fields or the file's name. */
export function readApiJob(file: InputFile): ApiJob & { algorithm: ApiAlgorithm; warnings: string[] } {
  const json = new JsonFile(file, "invalid-job");
  const job = json.read(jobSchema);
  if (!job.datasetFileId && !job.algorithmParameters) {
    throw json.errorAt([], 'this is not a job: it has neither "datasetFileId" nor "algorithmParameters". Add them.');
  }
  const given = job.algorithmParameters ?? {};
  const has = (name: string): boolean => (given[name] ?? null) !== null;
  const [, namedFamily, namedType] = /(FGES|GFCI)([cd])/i.exec(job.algorithmName ?? file.name) ?? [];
  const hasPriors = has("structurePrior") || has("samplePrior");
  const looksDiscrete = namedType
    ? namedType.toLowerCase() === "d"
    : job.dataValidation?.skipCategoryLimit !== undefined;
  const isGfci = has("alpha") || namedFamily?.toUpperCase() === "GFCI";
  const isDiscrete = !has("penaltyDiscount") && (hasPriors || looksDiscrete);
  const algorithm: ApiAlgorithm = `${isGfci ? "GFCI" : "FGES"}${isDiscrete ? "d" : "c"}`;
  const parameters = apiParameters(algorithm, given);

  const hpcKeys = job.hpcParameters?.map(({ key }) => key) ?? [];
  const wallTime = hpcKeys.findIndex((key) => key.trim().toLowerCase() === "walltime");
  const hours =
    wallTime === -1 ? undefined : json.read(z.coerce.number().positive(), ["hpcParameters", wallTime, "value"]);
  const ignored = Object.keys(given).filter((name) => name !== "verbose" && !Object.hasOwn(parameters, name));
  ignored.push(...hpcKeys.filter((_, index) => index !== wallTime));
  const warnings = [
    !namedFamily && !has("alpha") && `The job does not name its algorithm. Its fields suggest ${algorithm}.`,
    ignored.length > 0 && `${algorithm} has no use for ${listOf(ignored)}.`,
    job.priorKnowledgeFileId &&
      "The job refers to a knowledge file on the server. Open that file and choose it before running.",
  ].filter((warning) => typeof warning === "string");
  return {
    algorithm,
    method: isGfci ? "gfci" : "fges",
    parameters: { ...FIXED[algorithm], ...parameters },
    validation: apiValidation(algorithm, job.dataValidation),
    timeLimitSeconds: hours && hours * SECONDS_PER_HOUR,
    usesKnowledge: Boolean(job.priorKnowledgeFileId),
    warnings,
  };
}

/** The API's name for the job, if it is one of its four. `parameters` must name the score. */
export function apiAlgorithmOf({
  method,
  parameters,
}: Pick<ApiJob, "method" | "parameters">): ApiAlgorithm | undefined {
  const family = method === "fges" ? "FGES" : method === "gfci" ? "GFCI" : undefined;
  const type = parameters.score === "sem-bic" ? "c" : parameters.score === "bdeu" ? "d" : undefined;
  return family && type && `${family}${type}`;
}

/** A job's body. Its file identifiers are placeholders for those of a server. */
export function writeApiJob(job: ApiJob): { fileName: string; text: string; warnings: string[] } {
  const algorithm = apiAlgorithmOf(job);
  if (!algorithm) {
    throw new WhenceError(
      "not-an-api-job",
      "The API runs only FGES and GFCI, with the SEM BIC or BDeu score. Choose one of those.",
    );
  }
  const body = {
    datasetFileId: 1,
    ...(job.usesKnowledge && { priorKnowledgeFileId: 2 }),
    dataValidation: apiValidation(algorithm, job.validation),
    algorithmParameters: { ...apiParameters(algorithm, job.parameters), verbose: true },
    ...(job.timeLimitSeconds && {
      hpcParameters: [{ key: "wallTime", value: Math.ceil(job.timeLimitSeconds / SECONDS_PER_HOUR) }],
    }),
  };
  const lost = Object.entries(FIXED[algorithm]).filter(([name, value]) => (job.parameters[name] ?? value) !== value);
  return {
    fileName: `job-${algorithm}.json`,
    text: `${JSON.stringify(body, null, 2)}\n`,
    warnings: lost.map(([name, value]) => `The API cannot set ${name}: it always uses ${value}.`),
  };
}
