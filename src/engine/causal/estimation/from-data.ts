import type { Dataset } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Reading } from "../identification/readings.ts";
import { eValueOf, placeboOf, robustnessOf } from "./checks.ts";
import { curvatureWarnings } from "./curvature.ts";
import { difference } from "./estimator.ts";
import { estimatorOf, planFor, planText, settingOf, type Plan, type Wishes } from "./plan.ts";
import { questionOf, type ContrastQuery, type Question } from "./question.ts";
import type { Route, Router } from "./route.ts";

function routeOf(data: Dataset, question: Question, plan: Plan): Route {
  const { contrast } = question;
  const setting = settingOf(data, question, plan);
  const { sample } = setting;
  const estimator = estimatorOf(setting, plan);
  const levels = estimator.levels(sample.weights);
  const estimate = difference(levels);
  if (!Number.isFinite(estimate)) {
    throw new WhenceError(
      "no-overlap",
      `${data.name} has no usable rows for one of the two values of ${contrast.treatment}. Compare other values.`,
    );
  }
  const isByGraph = plan.method === "no-path";
  return {
    method: plan.method,
    variables: plan.variables,
    how: planText(plan),
    levels,
    resampling: { sample, levels: (weights) => estimator.levels(weights) },
    assumptions: isByGraph ? [] : [...estimator.assumptions, ...sample.assumptions],
    warnings: isByGraph ? [] : [...estimator.warnings, ...sample.warnings],
    doubts: (interval) => curvatureWarnings(setting, plan, contrast, interval),
    check(random, options) {
      if (isByGraph) return {};
      const placebo = placeboOf(setting, plan, contrast, estimate, random, options);
      const isRegression = plan.method !== "formula" && plan.method !== "front-door";
      const sensitivity = isRegression ? robustnessOf(setting, plan, estimate) : eValueOf(contrast, levels);
      return { ...(placebo && { placebo }), ...(sensitivity && { sensitivity }) };
    },
  };
}

export interface DataRouter extends Router {
  /** The same, for a reading of another graph over the same data. */
  routeIn(graph: Graph, reading: Reading): Route;
}

export function dataRoutes(graph: Graph, query: ContrastQuery & Wishes, data: Dataset): DataRouter {
  const question = questionOf(data, query);
  const routes = new Map<string, Route>();
  function routeOfPlan(plan: Plan): Route {
    const key = JSON.stringify(plan);
    if (!routes.has(key)) routes.set(key, routeOf(data, question, plan));
    return routes.get(key)!;
  }
  const routeIn: DataRouter["routeIn"] = (source, { problem }) =>
    routeOfPlan(planFor(source, problem, question, query));
  return {
    contrast: question.contrast,
    routeIn,
    routeFor: (reading) => routeIn(graph, reading),
    association() {
      try {
        return routeOfPlan({ method: "regression", variables: [] }).levels;
      } catch (error) {
        // The graph alone can show that there is no effect, even where the data hold nothing to compare.
        if (error instanceof WhenceError) return [NaN, NaN];
        throw error;
      }
    },
  };
}
