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
  description: string,
  extra: Extra = {},
): Schema {
  return schema.meta({ title, description, ...extra });
}

/** The first label is the default. */
function choice<Value extends string>(
  labels: Record<Value, string>,
  title: string,
  description: string,
  extra: Extra = {},
): z.ZodDefault<z.ZodType<Value>> {
  const values = Object.keys(labels) as [Value, ...Value[]];
  const schema: z.ZodType<Value> = z.enum(values);
  return field(schema.default(values[0] as z.util.NoUndefined<Value>), title, description, { labels, ...extra });
}

const advanced = { advanced: true };
const seed = field(z.int().default(1), "Seed", "The same seed gives the same result.", advanced);
const property = field(z.string().default(EDGE_SCORE), "Property", "The value of each edge that this step goes by.", {
  picks: "property",
});
const TIMES = { auto: "As the graph was learned", ...TIME_LABELS };
const time = choice(TIMES, "Time", "Whether arrows act within one time or from one time to the next.");
const leastFrequency = field(z.number().min(0).max(1).default(0.05), "Least frequency", "Rarer edges are left out.");
const asTxt = { ...advanced, when: { format: ["txt"] } };

export const PARAMETERS = {
  read: z.object({
    format: choice(
      { auto: "Tell from the content", txt: "Tab-separated parent and child" },
      "File format",
      "Choose tab-separated for a plain list of edges.",
      advanced,
    ),
    skip: field(z.int().min(0).default(0), "Lines to skip", "Lines above the header or the first edge.", asTxt),
    hasHeader: field(z.boolean().default(true), "Has a header", "The first line names the columns.", asTxt),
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
      "INGOR, Tetrad and DAGitty each read their own.",
    ),
  }),
  edgeprop: z.object({
    property,
    test: choice(
      { ge: "at least", gt: "above", le: "at most", lt: "below", eq: "equal to" },
      "Must be",
      "An edge that fails this test, or lacks the property, goes.",
    ),
    value: field(z.union([z.number(), z.string()]).default(0.5), "Value", "What the property is compared with."),
  }),
  comp: z.object({}),
  subnet: z.object({
    nodes: field(z.array(z.string()).default([]), "Around", "The variables at the centre of the neighbourhood.", {
      picks: "nodes",
    }),
    distance: field(z.int().min(0).default(1), "Steps", "How many edges away a variable may be."),
    heading: choice(
      { both: "Causes and effects", parents: "Causes only", children: "Effects only" },
      "Through",
      "Which way the arrows are followed.",
    ),
  }),
  bs: z.object({
    threshold: leastFrequency,
    isDynamic: field(
      z.boolean().default(false),
      "The arrows act over time",
      "Counts each direction by itself. A self-loop implies it.",
    ),
    merge: choice(
      { mean: "Mean", median: "Median" },
      "Merge properties by",
      "For the numbers that an edge has in several networks.",
      advanced,
    ),
    first: field(z.int().min(1).default(1), "First network", "Those before it are left out.", advanced),
    last: field(z.int().min(0).default(0), "Last network", "0 takes them all.", advanced),
  }),
  score: z.object({ time }),
  search: z.object({
    from: field(z.string().default(""), "From", "Where the paths start.", { picks: "node" }),
    to: field(z.string().default(""), "To", "Where they end. The same variable gives its cycles.", { picks: "node" }),
    maxLength: field(z.int().min(1).max(1000).default(6), "Most edges in a path", "Longer paths are not listed."),
    maxCount: field(z.int().min(1).max(100_000).default(100), "Most paths", "The shortest come first."),
  }),
  pr: z.object({ time }),
  prc: z.object({
    property,
    first: field(
      z.number().default(0),
      "Lowest threshold",
      "The first one at which the graphs are compared.",
      advanced,
    ),
    last: field(z.number().default(1), "Highest threshold", "The last one at which the graphs are compared.", advanced),
    step: field(
      z.number().positive().default(0.05),
      "Step between thresholds",
      "A smaller step gives a finer curve.",
      advanced,
    ),
  }),
  rndnet: z.object({
    nodes: field(z.int().min(2).max(MOST_NODES).default(20), "Variables", "How many the random graph has."),
    edges: field(z.int().min(0).default(25), "Edges", "Every pair is equally likely to get one."),
    seed,
  }),
  gendata: z.object({
    curves: choice(
      { random: "Random nonlinear curves", fitted: "Curves fitted to the data set" },
      "Draw from",
      "How each variable follows its causes.",
    ),
    rows: field(z.int().min(2).default(500), "Rows", "How many cases to draw."),
    noise: field(
      z.number().positive().max(1000).default(1),
      "Noise",
      "Scales the noise of the variables that have causes.",
      advanced,
    ),
    time: choice(TIMES, "Time", "Whether arrows act within one time or from one time to the next.", {
      ...advanced,
      when: { curves: ["fitted"] },
    }),
    seed,
  }),
  npartite: z.object({
    slices: field(z.int().min(2).max(1000).default(3), "Time slices", "Each variable gets one copy per slice."),
  }),
  dag: z.object({ property }),
  layout: z.object({
    layout: choice(
      { layered: "Layered: causes above effects", force: "Force: related variables together" },
      "Layout",
      "How the variables are placed.",
    ),
  }),
  scorestest: z.object({ time }),
  mcmc: z.object({
    steps: field(
      z.int().min(100).max(1e9).default(100_000),
      "Steps per chain",
      "More steps give steadier frequencies.",
    ),
    threshold: leastFrequency,
    burnIn: field(
      z.number().min(0).max(0.9).default(0.2),
      "Burn-in",
      "The share of each chain that is not counted.",
      advanced,
    ),
    time: choice(TIMES, "Time", "Whether arrows act within one time or from one time to the next.", advanced),
    seed,
  }),
  status: z.object({}),
  filecheck: z.object({}),
};

/** INGOR's names for its filters. */
export type ToolId = keyof typeof PARAMETERS;
export type ParametersOf<Id extends ToolId> = z.output<(typeof PARAMETERS)[Id]>;
