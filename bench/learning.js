// A case that learns a graph as the Learn button does, and the peers that learn it too.
import { accuracyOf } from "../dist/engine/index.js";
import { figure } from "./table.js";

/** Runs in the page. */
async function load({ jobPool }, [file], { recipe = {}, simulation }) {
  const made = simulation && (await jobPool.run("simulation", "simulateTable", { job: simulation }));
  const source = made ? { name: "simulated.csv", blob: made.blob } : { name: file.name, blob: file };
  const data = await jobPool.run("import", "importSource", { source, recipe: made?.recipe ?? recipe });
  return { data, truth: made?.truth, job: made?.job };
}

/** Runs in the page. A copy of the data set is new to the workers, so nothing that they computed before is used again. */
async function job({ learn, learnerOf, averagedGraphOf }, loaded, { job: asked, replicates }) {
  const request = { data: { ...loaded.data }, job: { ...loaded.job, ...asked } };
  let [found, total] = [];
  await learn(
    request,
    replicates && { wanted: replicates },
    { backend: "wasm", onProgress() {} },
    { onResult: (result) => (found = result), onTotal: (sum) => (total = sum) },
  );
  const graph = averagedGraphOf({ replicates: total, rule: learnerOf(asked.method).averagingRule }) ?? found.graph;
  return { result: { graph, score: found.score, tally: total?.tally }, truth: loaded.truth };
}

export const shdText = (graph, truth) => `SHD ${figure(accuracyOf(graph, truth).shd)}`;

/** Counts an edge only with its true direction. */
export function directedF1(graph, truth) {
  const arcs = new Set(truth.edges.map(({ from, to }) => `${from}\n${to}`));
  const hits = graph.edges.filter(({ from, to }) => arcs.has(`${from}\n${to}`)).length;
  return (2 * hits) / (graph.edges.length + truth.edges.length);
}

export const f1Text = (graph, truth) => `F1 ${directedF1(graph, truth).toFixed(2)}`;

/** `input` gives `files` and a `recipe`, or a `simulation`; and the `truth`, if there is one. */
export function learningCase({ input, job: asked, replicates, judge = shdText, ...rest }) {
  return {
    load,
    job,
    async input(scale, folder) {
      const { recipe, simulation, job: more, ...made } = await input(scale, folder);
      return { ...made, argument: { recipe, simulation, job: { ...asked, ...more }, replicates } };
    },
    accuracy({ result, truth }, made) {
      return (made.truth ?? truth) && judge(result.graph, made.truth ?? truth, result);
    },
    isParallel: replicates !== undefined,
    ...rest,
  };
}

/** An installed program on the case's own file. With `replicates`, it runs only so many, and its time is scaled up. */
export function learningPeer({ name, program, recorded, parameters, replicates }) {
  function run({ files: [file], truth, argument }) {
    const { graph, seconds, peakMegabytes } = program.run({
      file,
      discrete: argument.recipe !== undefined,
      method: argument.job.method,
      parameters: parameters ?? argument.job.parameters ?? {},
      bootstrap: replicates && { replicates },
    });
    const scaled = replicates && {
      seconds: (seconds * argument.replicates) / replicates,
      note: `scaled from ${replicates} replicates`,
    };
    return { seconds, peakMegabytes, accuracy: shdText(graph, truth), ...scaled };
  }
  const accuracy = recorded?.shd === undefined ? undefined : `SHD ${recorded.shd}`;
  return { name, program, run, recorded: recorded && { seconds: recorded.cpuSeconds, accuracy } };
}
