import { figure, printTable, verdict } from "./table.js";

const TWO_WORKER_TARGET = 1.7;
/** No job needs more than a fixed amount for each row. This much beyond that is put down to noise and caches. */
const GROWTH_SLACK = 1.2;

const fastestOf = (peers) => peers.toSorted((a, b) => a.seconds - b.seconds)[0];

function speedRow({ name, task: { target }, one, peers }) {
  const fastest = fastestOf(peers);
  const rival = target && fastestOf(peers.filter((peer) => peer.name.startsWith(target.against)));
  const times = rival && rival.seconds / one.seconds;
  const ratio = rival === fastest ? "" : ` at ${figure(times)}×`;
  return {
    "One worker": name,
    Seconds: one.seconds,
    "First run": one.firstSeconds,
    "CPU s": one.cpuSeconds,
    "Peak MB": one.peakMegabytes,
    Accuracy: one.accuracy,
    "Times the fastest peer": fastest && `${figure(fastest.seconds / one.seconds)}× ${fastest.name}, ${fastest.how}`,
    Target:
      target && `${target.times}× ${target.against}: ${rival ? verdict(times >= target.times) + ratio : "no figure"}`,
  };
}

function peerRows({ name, peers }) {
  return peers.map((peer) => ({
    Peers: name,
    Peer: `${peer.name}, ${peer.how}`,
    Seconds: peer.seconds,
    "Peak MB": peer.peakMegabytes,
    Accuracy: peer.accuracy,
  }));
}

function workersRow({ name, task, one, all }) {
  const times = one.seconds / all.seconds;
  const isSame = JSON.stringify(one.answer.result) === JSON.stringify(all.answer.result);
  if (!isSame) process.exitCode = 1;
  return {
    [`All ${all.workers} workers`]: name,
    Seconds: all.seconds,
    "CPU s": all.cpuSeconds,
    "Peak MB": all.peakMegabytes,
    Answer: isSame ? "same" : "DIFFERS",
    "Times one worker": times,
    "On the first run": one.firstSeconds / all.firstSeconds,
    Target: task.isParallel && all.workers > 1 ? `${TWO_WORKER_TARGET}×: ${verdict(times >= TWO_WORKER_TARGET)}` : "",
  };
}

function growthRows({ name, one, scaled }) {
  return scaled.map((other) => {
    const [small, large] = other.scale < 1 ? [other, one] : [one, other];
    const need = Math.max(other.scale, 1 / other.scale);
    const [time, memory] = [large.seconds / small.seconds, large.addedMegabytes / small.addedMegabytes];
    return {
      Growth: name,
      Size: `${small.size} → ${large.size}`,
      Seconds: `${figure(small.seconds)} → ${figure(large.seconds)}`,
      "Peak MB": `${figure(small.peakMegabytes)} → ${figure(large.peakMegabytes)}`,
      Accuracy: other.accuracy,
      "Time ×": time,
      "Memory over an empty tab ×": memory,
      "Linear, within 20%": `${need}×: ${verdict(!(time > GROWTH_SLACK * need || memory > GROWTH_SLACK * need))}`,
    };
  });
}

export function printReport(outcomes) {
  const measured = outcomes.filter(({ one }) => one);
  printTable(measured.map(speedRow));
  printTable(measured.flatMap(peerRows));
  printTable(measured.filter(({ all }) => all).map(workersRow));
  printTable(measured.flatMap(growthRows));
  for (const failure of outcomes.flatMap(({ failures }) => failures)) console.log(`\n${failure}`);
}
