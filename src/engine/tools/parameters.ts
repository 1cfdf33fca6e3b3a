import { z } from "zod";
import type { ParameterMeta } from "../discovery/learner.ts";
import { TIME_LABELS } from "../discovery/spline/parameters.ts";
import { EDGE_SCORE } from "../graph/attributes.ts";
import { MOST_NODES } from "../simulate/dags.ts";

export interface ToolParameterMeta extends ParameterMeta {
  /** On screen the value is picked from the graph that reaches the step. */
  picks?: "node" | "nodes" | "property";
}

type Extra = Partial<ToolParameterMeta>;

function field<Schema extends z.ZodType>(
  schema: Schema,
  title: string,
  description: string = "",
  extra: Extra = {},
): Schema {
  return schema.meta({ title, description, ...extra });
}

/** The first label is the default. */
function choice<Value extends string>(
  labels: Record<Value, string>,
  title: string,
  description: string = "",
  extra: Extra = {},
): z.ZodDefault<z.ZodType<Value>> {
  const values = Object.keys(labels) as [Value, ...Value[]];
  const schema: z.ZodType<Value> = z.enum(values);
  return field(schema.default(values[0] as z.util.NoUndefined<Value>), title, description, { labels, ...extra });
}

const advanced = { advanced: true };
const seed = field(z.int().default(1), "Seed", "The same seed gives the same result.", advanced);
const property = field(z.string().default(EDGE_SCORE), "Property", "", { picks: "property" });
const TIMES = { auto: "As the graph was learned", ...TIME_LABELS };
const time = choice(TIMES, "Time");
const leastFrequency = field(z.number().min(0).max(1).default(0.05), "Least frequency", "Rarer edges are left out.");
const asTxt = { ...advanced, when: { format: ["txt"] } };

export const PARAMETERS = {
  read: z.object({
    format: choice(
      { auto: "Tell from the content", txt: "Tab-separated parent and child" },
      "File format",
      "",
      advanced,
    ),
    skip: field(z.int().min(0).default(0), "Lines to skip", "", asTxt),
    hasHeader: field(z.boolean().default(true), "Has a header", "", asTxt),
    network: field(z.int().min(1).default(1), "Network number", "For a file that holds several.", advanced),
  }),
  write: z.object({
    format: choice(
      {
        ing: "INGOR ING",
        txt: "INGOR TXT",
        "tetrad-text": "Tetrad text",
        "tetrad-json": "Tetrad JSON",
        dagitty: "DAGitty text",
        "edge-list": "Edge list (CSV)",
        dot: "Graphviz DOT",
        graphml: "GraphML",
      },
      "Format",
    ),
  }),
  edgeprop: z.object({
    property,
    test: choice({ ge: "at least", gt: "above", le: "at most", lt: "below", eq: "equal to" }, "Must be"),
    value: field(z.union([z.number(), z.string()]).default(0.5), "Value"),
  }),
  comp: z.object({}),
  subnet: z.object({
    nodes: field(z.array(z.string()).default([]), "Around", "", { picks: "nodes" }),
    distance: field(z.int().min(0).default(1), "Steps", "How many edges away a variable may be."),
    heading: choice({ both: "Causes and effects", parents: "Causes only", children: "Effects only" }, "Through"),
  }),
  bs: z.object({
    threshold: leastFrequency,
    isDynamic: field(
      z.boolean().default(false),
      "The arrows act over time",
      "Counts each direction by itself. A self-loop implies it.",
    ),
    merge: choice({ mean: "Mean", median: "Median" }, "Merge properties by", "", advanced),
    first: field(z.int().min(1).default(1), "First network", "", advanced),
    last: field(z.int().min(0).default(0), "Last network", "0 takes them all.", advanced),
  }),
  score: z.object({ time }),
  search: z.object({
    from: field(z.string().default(""), "From", "", { picks: "node" }),
    to: field(z.string().default(""), "To", "", { picks: "node" }),
    maxLength: field(z.int().min(1).max(1000).default(6), "Most edges in a path"),
    maxCount: field(z.int().min(1).max(100_000).default(100), "Most paths"),
  }),
  pr: z.object({ time }),
  prc: z.object({
    property,
    first: field(z.number().default(0), "Lowest threshold", "", advanced),
    last: field(z.number().default(1), "Highest threshold", "", advanced),
    step: field(z.number().positive().default(0.05), "Step between thresholds", "", advanced),
  }),
  rndnet: z.object({
    nodes: field(z.int().min(2).max(MOST_NODES).default(20), "Variables"),
    edges: field(z.int().min(0).default(25), "Edges"),
    seed,
  }),
  gendata: z.object({
    curves: choice({ random: "Random nonlinear curves", fitted: "Curves fitted to the data set" }, "Draw from"),
    rows: field(z.int().min(2).default(500), "Rows"),
    noise: field(
      z.number().positive().max(1000).default(1),
      "Noise",
      "Scales the noise of the variables that have causes.",
      advanced,
    ),
    time: choice(TIMES, "Time", "", { ...advanced, when: { curves: ["fitted"] } }),
    seed,
  }),
  npartite: z.object({ slices: field(z.int().min(2).max(1000).default(3), "Time slices") }),
  dag: z.object({ property }),
  layout: z.object({
    layout: choice({ layered: "Layered: causes above effects", force: "Force: related variables together" }, "Layout"),
  }),
  scorestest: z.object({ time }),
  mcmc: z.object({
    steps: field(z.int().min(100).max(1e9).default(100_000), "Steps per chain"),
    threshold: leastFrequency,
    burnIn: field(
      z.number().min(0).max(0.9).default(0.2),
      "Burn-in",
      "The share of each chain that is not counted.",
      advanced,
    ),
    time: choice(TIMES, "Time", "", advanced),
    seed,
  }),
  status: z.object({}),
  filecheck: z.object({}),
};

/** INGOR's names for its filters. */
export type ToolId = keyof typeof PARAMETERS;
export type ParametersOf<Id extends ToolId> = z.output<(typeof PARAMETERS)[Id]>;
