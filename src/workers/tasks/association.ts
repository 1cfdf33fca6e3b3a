import { applyPlan, checkPlan } from "../../engine/association/apply.ts";
import { linkedRecipe } from "../../engine/association/linked-recipe.ts";
import { planAssociation, type AssociationPlan, type AssociationRequest } from "../../engine/association/plan.ts";
import { associationReport, type AssociationReport } from "../../engine/association/report.ts";
import type { Dataset } from "../../engine/data/dataset.ts";
import { cleanRows } from "../../engine/data/prepare/prepare.ts";
import type { Network } from "../../engine/network/network.ts";
import { reestimate } from "../../engine/network/reestimate.ts";
import type { FitSettings } from "../../engine/network/settings.ts";
import type { CurvePoint, Progress, RunOptions } from "../../engine/run.ts";
import { finishedData, typedData, type ImportRequest } from "../import-session.ts";

export type AssociationInput = ImportRequest & AssociationRequest & { settings?: FitSettings };

export interface AssociationOutcome {
  data: Dataset;
  network: Network;
  plan: AssociationPlan;
  report: AssociationReport;
}

/** Kept so that finishing does not repeat the estimation that the report has done. */
let latest: { key: string; network: Network; outcome: AssociationOutcome } | undefined;

export async function propose(input: AssociationInput, options: RunOptions): Promise<AssociationPlan> {
  const recipe = { ...input.recipe, association: undefined };
  return planAssociation(cleanRows(await typedData(input, options), recipe), recipe, input);
}

export async function finish(input: AssociationInput, options: RunOptions): Promise<AssociationOutcome> {
  const { source, recipe, choices, settings } = input;
  const key = JSON.stringify([source.id, recipe, choices, settings]);
  if (latest?.key === key && latest.network === input.network) return latest.outcome;
  const plan = await propose(input, options);
  checkPlan(plan, source.name, input.network.name);
  const data = await finishedData({ source, recipe: linkedRecipe(recipe, plan) }, options);
  const network = applyPlan(input.network, data, plan, settings, options);
  const outcome = { data, network, plan, report: associationReport(network, data, plan) };
  latest = { key, network: input.network, outcome };
  return outcome;
}

export async function report(input: AssociationInput, options: RunOptions): Promise<AssociationReport> {
  return (await finish(input, options)).report;
}

export function estimate(
  { network, data, settings }: { network: Network; data: Dataset; settings: FitSettings },
  options: RunOptions,
): { network: Network; curve: CurvePoint[] } {
  const curve: CurvePoint[] = [];
  function onProgress(progress: Progress): void {
    curve.push(...(progress.points ?? []));
    options.onProgress?.(progress);
  }
  return { network: reestimate(network, data, settings, { ...options, onProgress }), curve };
}
