import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };

export const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Runs a program to its end and returns what it printed. A failure or a time-out is an error. */
export function execute(command, parameters, { input, env, timeoutSeconds = 600 } = {}) {
  const { error, status, signal, stdout, stderr } = spawnSync(command, parameters, {
    input,
    env: { ...process.env, ...ONE_THREAD, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: Math.round(timeoutSeconds * 1000),
    killSignal: "SIGKILL",
  });
  if (error?.code === "ETIMEDOUT")
    throw Object.assign(new Error(`${command} did not finish in ${timeoutSeconds} s.`), { timedOut: true });
  if (status !== 0) throw new Error(`${command} failed (${signal ?? status ?? error.message}).\n${stderr ?? ""}`);
  return stdout;
}

/**
 * A driver prints lines of tab-separated fields that start with "@" and a key, among whatever its peer logs.
 * `all(key)` gives the fields of each such line.
 */
export function runDriver(command, parameters, options) {
  const lines = execute(command, parameters, options)
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  const all = (key) => lines.filter(([first]) => first === `@${key}`).map((fields) => fields.slice(1));
  const text = (key) => all(key)[0]?.[0];
  const number = (key) => (text(key) === undefined ? undefined : Number(text(key)));
  const cost = { seconds: number("seconds"), wallSeconds: number("wallSeconds") };
  return { all, text, number, cost: { ...cost, peakMegabytes: number("peakMegabytes") } };
}

export function graphOf(output) {
  const edges = output.all("edge").map(([from, to, fromMark, toMark]) => ({ from, to, fromMark, toMark }));
  return { nodes: output.all("nodes")[0], edges };
}

/**
 * A job's parameters over Whence's defaults, as name=value arguments. `known[method]` lists the values that the peer
 * can follow, the default first, or gives the default of a free parameter. Anything else would be another job.
 */
export function argumentsOf(peer, known, { method, parameters = {} }) {
  if (!known[method]) throw new Error(`${peer} has no method "${method}" here.`);
  for (const [name, value] of Object.entries(parameters)) {
    const allowed = known[method][name];
    if (allowed === undefined || (Array.isArray(allowed) && !allowed.includes(value)))
      throw new Error(`${peer} cannot run ${method} with ${name} = ${value}.`);
  }
  return Object.entries(known[method]).map(([name, allowed]) => `${name}=${parameters[name] ?? [allowed].flat()[0]}`);
}

/** The folder into which `compile` put a driver, kept until its source or `settings` change. */
export function compiled(source, settings, compile) {
  const cache = pathOf("../../node_modules/.cache/whence-peers");
  const folder = join(cache, createHash("sha256").update(readFileSync(source)).update(settings).digest("hex"));
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  const draft = mkdtempSync(join(cache, "draft-"));
  try {
    compile(draft);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
