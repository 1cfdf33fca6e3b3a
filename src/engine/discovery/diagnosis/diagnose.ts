import type { Dataset } from "../../data/dataset.ts";
import { leaveOut } from "../../data/leave-out.ts";
import { examineFactors } from "../../factors/resolve.ts";
import { listOf } from "../../wording.ts";
import { learningData, type DiscoveryJob } from "../job.ts";
import { cohortFindings } from "../longitudinal/findings.ts";
import { panelColumnsOf, panelShapeOf } from "../panel-columns.ts";
import { resolveParameters } from "../parameters.ts";
import { learnerOf } from "../registry.ts";
import { shapeOf } from "../shape.ts";
import { findRedundancies } from "./collinearity.ts";
import { slownessFindings } from "./slowness.ts";
import { validationFindings, type DataFinding } from "./validation.ts";

const MOST_EXPLAINED = 5;

function collinearityFindings(data: Dataset): DataFinding[] {
  const nameOf = (variable: number): string => data.variables[variable].name;
  const redundancies = findRedundancies(data);
  const findings = redundancies.slice(0, MOST_EXPLAINED).map(({ variable, determinedBy, isRounded }): DataFinding => ({
    kind: "collinear",
    message: `${nameOf(variable)} follows ${isRounded ? "almost exactly" : "exactly"} from ${listOf(determinedBy.map(nameOf))}, so no search can tell their roles apart. Leave one of them out.`,
    leaveOut: [nameOf(variable)],
  }));
  const rest = redundancies.slice(MOST_EXPLAINED).map(({ variable }) => nameOf(variable));
  if (rest.length === 0) return findings;
  return [
    ...findings,
    {
      kind: "collinear",
      message: `Other variables also determine ${listOf(rest)}. Leave out what they determine.`,
      leaveOut: rest,
    },
  ];
}

/** What to know before running the job on the data, each with its fix. */
export function diagnose(
  source: Dataset,
  job: Pick<DiscoveryJob, "method" | "parameters" | "bootstrap" | "factorModel"> = { method: "fges" },
): DataFinding[] {
  const factors = learnerOf(job.method).usesFactorModel ? examineFactors(source, job.factorModel) : undefined;
  const data = learningData(factors?.identifier === undefined ? source : leaveOut(source, [factors.identifier]));
  const shape = { ...shapeOf(data), panel: panelShapeOf(source) };
  const parameters = resolveParameters(learnerOf(job.method), shape, job.parameters);
  return [
    ...(factors?.problems ?? []).map(({ code, ...problem }): DataFinding => ({
      kind: "factor-model",
      ...problem,
      isFatal: code !== undefined,
    })),
    ...validationFindings(data, parameters),
    ...collinearityFindings(data),
    ...cohortFindings({ data, panel: panelColumnsOf(source) }, job.method, parameters, job.bootstrap?.replicates),
    ...slownessFindings(shape, job.method, parameters, job.bootstrap?.replicates),
  ];
}
