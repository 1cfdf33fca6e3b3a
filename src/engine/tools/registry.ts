import { checkParameters } from "../discovery/parameters.ts";
import { WhenceError } from "../errors.ts";
import type { RunOptions } from "../run.ts";
import { PARAMETERS, type ToolId } from "./parameters.ts";
import { incomplete, type Tool, type ToolInput, type ToolOutput } from "./tool.ts";

/** Light enough for the main thread: each entry loads its code only when run. */
const ENTRIES: { [Id in ToolId]: Tool<(typeof PARAMETERS)[Id]> } = {
  edgeprop: {
    label: "Keep edges by a property",
    description: "Keeps the edges whose strength, or other property, passes a test.",
    group: "Change the graph",
    parameters: PARAMETERS.edgeprop,
    run: async (input) => (await import("./reshape.ts")).keepEdges(input),
  },
  subnet: {
    label: "Keep a neighbourhood",
    description: "Keeps the variables near those you pick, with every edge among them.",
    group: "Change the graph",
    parameters: PARAMETERS.subnet,
    run: async (input) => (await import("./reshape.ts")).keepNeighbourhood(input),
  },
  dag: {
    label: "Break cycles",
    description: "Takes arrows from strongest to weakest, and drops any that would close a cycle.",
    group: "Change the graph",
    parameters: PARAMETERS.dag,
    run: async (input) => (await import("./reshape.ts")).breakCycles(input),
  },
  npartite: {
    label: "Unroll over time",
    description: "Gives each variable a node per time, and leads each arrow from one time to the next.",
    group: "Change the graph",
    parameters: PARAMETERS.npartite,
    run: async (input) => (await import("./reshape.ts")).unrollOverTime(input),
  },
  layout: {
    label: "Lay out",
    description: "Gives each variable a place, which is saved with the graph.",
    group: "Change the graph",
    parameters: PARAMETERS.layout,
    isSlow: true,
    run: async (input) => (await import("./reshape.ts")).attachLayout(input),
  },
  status: {
    label: "Describe the graph",
    description: "Counts variables, edges, degrees and components, and looks for a cycle.",
    group: "Examine",
    parameters: PARAMETERS.status,
    run: async (input) => (await import("./examine.ts")).describeGraph(input),
  },
  search: {
    label: "List paths",
    description: "Lists the directed paths from one variable to another, shortest first.",
    group: "Examine",
    parameters: PARAMETERS.search,
    run: async (input) => (await import("./examine.ts")).listPaths(input),
  },
  comp: {
    label: "Compare with a true graph",
    description: "Counts right, reversed, extra and missed edges.",
    group: "Examine",
    parameters: PARAMETERS.comp,
    takes: { what: "graph", label: "True graph" },
    run: async (input) => (await import("./compare.ts")).compareWithTruth(input),
  },
  prc: {
    label: "Trace precision and recall",
    description: "Compares with a true graph at every threshold of a property.",
    group: "Examine",
    parameters: PARAMETERS.prc,
    takes: { what: "graph", label: "True graph" },
    run: async (input) => (await import("./compare.ts")).tracePrecision(input),
  },
  score: {
    label: "Fit curves and score",
    description: "Fits each variable to its causes with splines, and attaches the curves and scores.",
    group: "With data",
    parameters: PARAMETERS.score,
    usesData: () => true,
    isSlow: true,
    run: async (input) => (await import("./fit.ts")).attachScores(input),
  },
  pr: {
    label: "Attach partial residuals",
    description: "Per edge and sample, what the effect's other causes leave unexplained.",
    group: "With data",
    parameters: PARAMETERS.pr,
    usesData: () => true,
    isSlow: true,
    run: async (input) => (await import("./fit.ts")).attachResiduals(input),
  },
  scorestest: {
    label: "Check the scores",
    description: "Computes each local score again without caches, and reports the largest difference.",
    group: "With data",
    parameters: PARAMETERS.scorestest,
    usesData: () => true,
    isSlow: true,
    run: async (input, options) => (await import("./fit.ts")).checkScores(input, options),
  },
  mcmc: {
    label: "Sample graphs (MCMC)",
    description: "Walks among graphs in proportion to their posterior, and gives each arrow's frequency.",
    group: "With data",
    parameters: PARAMETERS.mcmc,
    usesData: () => true,
    isSlow: true,
    run: async (input, options) => (await import("./mcmc.ts")).sampleGraphs(input, options),
  },
  gendata: {
    label: "Simulate data",
    description: "Draws a table from the graph, through random or fitted curves plus noise.",
    group: "With data",
    parameters: PARAMETERS.gendata,
    usesData: ({ curves }) => curves === "fitted",
    isSlow: true,
    run: async (input, options) => (await import("./generate.ts")).generateRows(input, options),
  },
  read: {
    label: "Replace with another graph",
    description: "Carries on with a graph from the project or from a file.",
    group: "Start afresh",
    parameters: PARAMETERS.read,
    takes: { what: "graph", label: "Graph" },
    run: async (input) => (await import("./files.ts")).replaceGraph(input),
  },
  rndnet: {
    label: "Draw a random graph",
    description: "Carries on with a random acyclic graph of the given size.",
    group: "Start afresh",
    parameters: PARAMETERS.rndnet,
    run: async (input) => (await import("./reshape.ts")).drawRandomGraph(input),
  },
  bs: {
    label: "Average many networks",
    description: "Carries on with the edges that are frequent among bootstrap networks.",
    group: "Start afresh",
    parameters: PARAMETERS.bs,
    takes: { what: "networks", label: "Networks" },
    isSlow: true,
    run: async (input, options) => (await import("./average.ts")).averageNetworks(input, options),
  },
  write: {
    label: "Save to a file",
    description: "Offers the graph, as it is at this step, for download.",
    group: "Files",
    parameters: PARAMETERS.write,
    run: async (input) => (await import("./files.ts")).saveGraph(input),
  },
  filecheck: {
    label: "Check network files",
    description: "Counts the networks in files, and flags those that are unreadable or have other variables.",
    group: "Files",
    parameters: PARAMETERS.filecheck,
    takes: { what: "files", label: "Files" },
    isSlow: true,
    run: async (input, options) => (await import("./files.ts")).checkFiles(input, options),
  },
};

export const TOOLS: Record<ToolId, Tool> = ENTRIES as Record<ToolId, Tool>;

/** One step of a pipeline. Parameters that are left out take their defaults. */
export async function runTool(
  id: ToolId,
  input: ToolInput<Record<string, unknown>>,
  options: RunOptions = {},
): Promise<ToolOutput> {
  if (!Object.hasOwn(TOOLS, id))
    throw new WhenceError("unknown-tool", `There is no network tool "${id}". Remove the step.`);
  const tool = TOOLS[id];
  const parameters = checkParameters(tool, input.parameters);
  if (tool.usesData?.(parameters) && !input.data)
    throw incomplete("This step needs a data set. Choose one above, or drop a table.");
  return tool.run({ ...input, parameters }, options);
}
