// Exact inference on the standard networks, through the task that feeds the monitors. A "first" query compiles a network
// that the worker has not seen and gives all marginals; "again" gives them after one finding changes. Each has two medians:
// the time in the worker, which is what aGrUM's covers, and the wait of the page. That adds the messages, and for a first
// query the sending of the network and the prior that the monitors also show.
import { readNetwork } from "../../../dist/engine/index.js";
import { referenceFile, referenceJson, requireReference } from "../../harness.js";
import { copyOfReference } from "../../inputs.js";
import { agrum } from "../../peers/index.js";
import { runTabCases } from "../../tab-cases.js";
import { figure, printTable, verdict } from "../../table.js";

const TARGET = 10;

requireReference();

function expectedOf(name) {
  const find = (path) => referenceJson(path).cases.find(({ id }) => id === "three-leaves");
  try {
    return find(`inference/posteriors/${name}.json`);
  } catch {
    return find(`inference/posteriors/${name}.json.gz`);
  }
}

// aGrUM runs out of memory on the two networks without a `changedTo`.
const NETWORKS = referenceJson("inference/timings.json")
  .networks.filter(({ changedTo }) => changedTo)
  .map((entry) => ({ ...entry, name: entry.network, ...expectedOf(entry.network) }));

/** The first queries on a network. Twice as many follow with a changed finding. */
function countFor(cliqueEntries) {
  return Math.min(50, Math.ceil(1e6 / cliqueEntries));
}

function input(scale, folder) {
  const argument = NETWORKS.map(({ evidence, changedTo, aGrUMCliqueEntries }) => ({
    findings: [{ ...evidence.hard, ...changedTo }, evidence.hard],
    count: scale * countFor(aGrUMCliqueEntries),
  }));
  return {
    size: `${figure(argument.reduce((sum, { count }) => sum + 3 * count, 0))} queries`,
    files: NETWORKS.map(({ name }) => copyOfReference(`networks/${name}.bif.gz`, folder)),
    argument,
  };
}

/** Runs in the page. */
async function load({ jobPool }, files) {
  const networks = [];
  for (const file of files) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    networks.push(await jobPool.run("network", "read", { file: { name: file.name, bytes } }));
  }
  return networks;
}

/** Runs in the page. Each worker takes whole networks. */
async function job({ jobPool }, networks, plans) {
  const [result, timings] = [[], []];
  const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
  const medians = (asked) => ({
    worker: median(asked.map(({ seconds }) => seconds)),
    page: median(asked.map(({ waited }) => waited)),
  });

  async function ask(network, evidence) {
    const start = performance.now();
    const readings = await jobPool.run("inference", "readMonitors", {
      network,
      query: { evidence, algorithm: "exact" },
    });
    return { ...readings, waited: (performance.now() - start) / 1000 };
  }

  let next = 0;
  async function keepWorkerBusy() {
    for (let at = next++; at < networks.length; at = next++) {
      const { findings, count } = plans[at];
      const [first, again] = [[], []];
      let network;
      while (first.length < count) first.push(await ask((network = { ...networks[at] }), findings[1]));
      while (again.length < 2 * count) again.push(await ask(network, findings[again.length % 2]));
      result[at] = first[0].posterior;
      timings[at] = { first: medians(first), again: medians(again) };
    }
  }
  await Promise.all(Array.from({ length: jobPool.size }, keepWorkerBusy));
  return { result, timings };
}

const readStandard = (name) => readNetwork(referenceFile(`networks/${name}.bif.gz`));

/** `marginalsOf` gives, for a network and its place in the list, the marginals by node. */
async function errorText(marginalsOf) {
  let worst = 0;
  for (const [at, { name, marginals }] of NETWORKS.entries()) {
    const found = marginalsOf(await readStandard(name), at);
    for (const [node, wanted] of Object.entries(marginals))
      worst = Math.max(worst, ...wanted.map((chance, state) => Math.abs(chance - found[node][state])));
  }
  return `largest error ${worst.toExponential(0)}`;
}

/** The peer's time for the queries of the job, and its medians. */
function peerFigures(timings) {
  const counts = NETWORKS.map(({ aGrUMCliqueEntries }) => countFor(aGrUMCliqueEntries));
  return { timings, seconds: timings.reduce((sum, { first, again }, at) => sum + counts[at] * (first + 2 * again), 0) };
}

async function runAgrum() {
  const answers = [];
  for (const { name, evidence, changedTo } of NETWORKS)
    answers.push(agrum.run({ network: await readStandard(name), evidence: evidence.hard, changedTo }));
  return {
    ...peerFigures(answers.map(({ firstSeconds, againSeconds }) => ({ first: firstSeconds, again: againSeconds }))),
    peakMegabytes: Math.max(...answers.map(({ peakMegabytes }) => peakMegabytes)),
    accuracy: await errorText((_, at) => answers[at].marginals),
    note: "summed from medians",
  };
}

function printRatios({ one, peers: [peer] }) {
  const ours = one.answer.timings;
  const columns = (at, kind) => ({
    [`${kind}: in the worker`]: 1000 * ours[at][kind].worker,
    [`${kind}: from the page`]: 1000 * ours[at][kind].page,
    [`${kind}: aGrUM`]: 1000 * peer.timings[at][kind],
  });
  printTable(
    NETWORKS.map(({ name }, at) => ({ Milliseconds: name, ...columns(at, "first"), ...columns(at, "again") })),
  );

  function meanRow(kind, place, label) {
    const ratios = ours.map((timing, at) => peer.timings[at][kind] / timing[kind][place]);
    const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
    return {
      [`Times aGrUM, ${peer.how.split(",")[0]}`]: label,
      "Geometric mean": mean,
      Least: Math.min(...ratios),
      Target: `${TARGET}×: ${verdict(mean >= TARGET)}`,
    };
  }
  printTable([
    meanRow("first", "worker", "First, in the worker"),
    meanRow("again", "worker", "Again, in the worker"),
    meanRow("first", "page", "First, from the page"),
    meanRow("again", "page", "Again, from the page"),
  ]);
}

const recorded = peerFigures(
  NETWORKS.map((entry) => ({ first: entry.aGrUMFirstCpu / 1000, again: entry.aGrUMAgainCpu / 1000 })),
);
const [outcome] = await runTabCases({
  [`Exact inference, ${NETWORKS.length} networks`]: {
    input,
    load,
    job,
    accuracy: ({ result }) =>
      errorText(({ nodes }, at) => Object.fromEntries(nodes.map(({ name }, node) => [name, result[at][node]]))),
    peers: [{ name: "aGrUM", program: agrum, run: runAgrum, recorded }],
  },
});
if (outcome?.one) printRatios(outcome);
