// Evidence scenario files as BayesiaLab writes them: ?Smoking?:yes;?Age?:m{52};?Xray?:l{clear:1;shadow:0.5}//comment
// The syntax has no escapes, so the network's own names decide where a name ends.
import { messageOf, WhenceError } from "../errors.ts";
import { indexNetwork, nodeIndex, stateIndex, type IndexedNetwork } from "../inference/indexed-network.ts";
import { indexQuantum } from "../inference/quantum/system.ts";
import type { Finding } from "../inference/query.ts";
import { resolveFinding } from "../inference/question.ts";
import { scenarioLabel, type Scenario } from "../inference/scenario.ts";
import { linksByName } from "../inference/temporal/links.ts";
import type { Network } from "../network/network.ts";
import { isQuantum } from "../network/quantum/parts.ts";
import type { InputFile } from "../run.ts";
import { decodeText } from "./text.ts";

export interface ScenarioFile {
  scenarios: Scenario[];
  /** The lines that were left out, counted from 1. */
  problems: { line: number; text: string; message: string }[];
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const END_OF_ITEM = /^\s*($|\/\/|;\s*($|\/\/|\?|;))/;

function malformed(message: string): WhenceError {
  return new WhenceError("invalid-scenario", message);
}

class LineReader {
  private rest: string;
  private readonly model: IndexedNetwork;

  constructor(line: string, model: IndexedNetwork) {
    this.rest = line;
    this.model = model;
  }

  scenario(isTemporal: boolean = false): Scenario {
    const step = this.take(/^\s*(\d+)\s*;/)?.[1];
    if (step !== undefined && !isTemporal)
      throw malformed(
        "It starts with a time step, but this network has none. Link its nodes under Over time, or remove the step.",
      );
    if (/^\s*[+-]?[\d.,]+\s*;/.test(this.rest)) throw malformed("A time step is one whole number, from 0.");
    const evidence = new Map<string, Finding>();
    do {
      const node = this.node();
      const { name } = this.model.network.nodes[node];
      if (evidence.has(name)) throw malformed(`It has two findings on ${name}. Keep one of them.`);
      const finding = this.finding(node);
      resolveFinding(this.model, node, finding);
      evidence.set(name, finding);
      if (!END_OF_ITEM.test(this.rest))
        throw malformed(`A semicolon and ?node?: should follow the finding on ${name}.`);
      this.take(/^[\s;]*/);
    } while (this.rest !== "" && !this.rest.startsWith("//"));
    const name = this.rest.slice(2).trim();
    return {
      ...(name && { name }),
      weight: 1,
      ...(step && { step: Number(step) }),
      evidence: Object.fromEntries(evidence),
    };
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  /** The index of the longest name that comes next and is followed by `after`, or −1. */
  private name(names: readonly string[], after: RegExp): number {
    let found = -1;
    let remainder = this.rest;
    for (const text of [this.rest, this.rest.trimStart()]) {
      names.forEach((name, index) => {
        if (!text.startsWith(name) || (found !== -1 && name.length <= names[found].length)) return;
        if (!after.test(text.slice(name.length))) return;
        found = index;
        remainder = text.slice(name.length);
      });
    }
    this.rest = remainder;
    return found;
  }

  private node(): number {
    const close = /^\s*\?\s*:/;
    if (this.take(/^\s*\?/)) {
      const known = this.name([...this.model.indices.keys()], close);
      if (known !== -1 && this.take(close)) return known;
      const unknown = this.take(/^([^?]*)\?\s*:/);
      if (unknown) return nodeIndex(this.model, unknown[1].trim());
    }
    throw malformed("A finding is written ?node?:state, with the node's name between question marks.");
  }

  private number(name: string): number {
    const text = this.take(/^[^;}]*/)![0].trim();
    if (NUMBER.test(text)) return Number(text);
    throw malformed(`"${text}" in the finding on ${name} is not a number. Write it as in 0.25, with a decimal point.`);
  }

  private pairs(node: number): Record<string, number> {
    const { name, states } = this.model.network.nodes[node];
    const pairs = new Map<string, number>();
    do {
      let state = this.name(states, /^\s*:/);
      if (state === -1) state = stateIndex(this.model, node, this.take(/^[^:;}]*/)![0].trim());
      if (!this.take(/^\s*:/))
        throw malformed(`A colon and a number should follow the state ${states[state]} of ${name}.`);
      if (pairs.has(states[state])) throw malformed(`It lists the state ${states[state]} of ${name} twice. Keep one.`);
      pairs.set(states[state], this.number(name));
    } while (this.take(/^;/) && !/^\s*\}(?!\s*:)/.test(this.rest));
    return Object.fromEntries(pairs);
  }

  private finding(node: number): Finding {
    const { name, states } = this.model.network.nodes[node];
    const state = this.name(states, END_OF_ITEM);
    if (state !== -1) return states[state];
    const kind = this.take(/^\s*([mpl])\s*\{/i)?.[1].toLowerCase();
    if (!kind) return this.take(/^.*?(?=;|\/\/|$)/s)![0].trim();
    const content = kind === "m" ? this.number(name) : this.pairs(node);
    if (!this.take(/^\s*\}/)) throw malformed(`The finding on ${name} has no closing brace. Add one.`);
    if (typeof content === "number") return { mean: content };
    if (kind === "p") return { probabilities: content };
    if (Object.values(content).every((likelihood) => likelihood <= 1)) return { likelihood: content };
    throw malformed(`A likelihood of ${name} is above 1. Give numbers from 0 to 1.`);
  }
}

function indexNames(network: Network): IndexedNetwork {
  return isQuantum(network) ? indexQuantum(network) : indexNetwork(network);
}

/** Reads every line that fits `network`, and lists the others with the reason. Only a network over time takes steps. */
export async function readScenarios(
  file: InputFile,
  network: Network,
  isTemporal: boolean = linksByName(network).length > 0,
): Promise<ScenarioFile> {
  const model = indexNames(network);
  const result: ScenarioFile = { scenarios: [], problems: [] };
  decodeText(file)
    .split("\n")
    .forEach((text, index) => {
      if (/^[\s;]*(\/\/|$)/.test(text)) return;
      try {
        result.scenarios.push(new LineReader(text, model).scenario(isTemporal));
      } catch (error) {
        if (!(error instanceof WhenceError)) throw error;
        result.problems.push({ line: index + 1, text, message: error.message });
      }
    });
  if (result.scenarios.length + result.problems.length > 0) return result;
  throw malformed(`${file.name} holds no scenario. Write one per line, as in ?Smoking?:yes;?Age?:m{52}.`);
}

function findingText(model: IndexedNetwork, name: string, finding: Finding): string {
  const node = nodeIndex(model, name);
  const resolved = resolveFinding(model, node, finding);
  if (typeof finding === "string") return finding;
  if ("mean" in resolved) return `m{${resolved.mean}}`;
  const { states } = model.network.nodes[node];
  const pairs = (numbers: number[]): string => states.map((state, index) => `${state}:${numbers[index]}`).join(";");
  if (!Array.isArray(resolved)) return `p{${pairs(resolved.probabilities)}}`;
  const most = Math.max(1, ...resolved);
  return `l{${pairs(resolved.map((likelihood) => likelihood / most))}}`;
}

function lineOf(model: IndexedNetwork, scenario: Scenario): string {
  const findings = Object.entries(scenario.evidence);
  if (Object.keys(scenario.do ?? {}).length > 0) throw malformed("The file format cannot hold an intervention.");
  if (findings.length === 0) throw malformed("It has no finding.");
  const line = findings.map(([name, finding]) => `?${name}?:${findingText(model, name, finding)}`).join(";");
  const readBack = new Map(Object.entries(new LineReader(line, model).scenario().evidence));
  if (findings.some(([name, finding]) => typeof finding === "string" && readBack.get(name) !== finding)) {
    throw malformed("A state's name would be read as part of the syntax.");
  }
  if (/[\n\r]/.test(line)) throw malformed("A node or state has a line break in its name.");
  const timed = scenario.step === undefined ? line : `${scenario.step};${line}`;
  return scenario.name ? `${timed}//${scenario.name.replace(/[\n\r]+/g, " ")}` : timed;
}

/** The file's text. `warnings` names what the format cannot hold. */
export function writeScenarios(scenarios: readonly Scenario[], network: Network): { text: string; warnings: string[] } {
  const model = indexNames(network);
  const warnings: string[] = [];
  let text = "";
  scenarios.forEach((scenario, index) => {
    try {
      text += `${lineOf(model, scenario)}\n`;
    } catch (error) {
      warnings.push(`${scenarioLabel(scenario, index)} was left out. ${messageOf(error)}`);
    }
  });
  if (scenarios.some(({ weight }) => weight !== 1))
    warnings.push("The file format has no weights: each will read as 1.");
  return { text, warnings };
}
