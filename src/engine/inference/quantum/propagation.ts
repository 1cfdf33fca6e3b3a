import type { RunOptions } from "../../run.ts";
import type { PropagationSettings } from "../approximate/belief-propagation.ts";
import { normalise, zeros } from "../distribution.ts";
import { impossibleEvidence } from "../errors.ts";
import { entriesOf } from "../indexed-network.ts";
import type { Answer } from "../question.ts";
import type { ClusterGraph } from "./clusters.ts";
import { contract, factorsOf, ketsAndBras, type Doubled, type Factor } from "./doubled.ts";

/** Sum-product on the doubled network. Messages are positive semidefinite matrices of trace 1. */
export class Propagation {
  private readonly network: Doubled;
  private readonly graph: ClusterGraph;
  private readonly held: Factor[][];
  private readonly inbound: number[][];
  private readonly messages: Factor[];

  constructor(network: Doubled, graph: ClusterGraph) {
    this.network = network;
    this.graph = graph;
    this.held = graph.scopes.map(() => []);
    factorsOf(network).forEach((factor, index) => this.held[graph.homes[index]].push(factor));
    this.inbound = graph.scopes.map(() => []);
    this.messages = graph.messages.map(({ to, scope }, message) => {
      this.inbound[to].push(message);
      const entries = entriesOf(scope, network.sizes);
      return this.withUnitTrace({ scope, re: new Float64Array(entries).fill(1), im: new Float64Array(entries) });
    });
  }

  private withUnitTrace(factor: Factor): Factor {
    const { re, im } = factor;
    const [kets, bras] = ketsAndBras(this.network, factor.scope);
    let trace = 0;
    for (let entry = 0; entry < re.length; entry++) if (kets[entry] === bras[entry]) trace += re[entry];
    if (!(trace > 0)) throw impossibleEvidence();
    for (let entry = 0; entry < re.length; entry++) {
      re[entry] /= trace;
      im[entry] /= trace;
    }
    return factor;
  }

  private gather(cluster: number, part: readonly number[], except: number = -1): ReturnType<typeof contract> {
    const incoming = this.inbound[cluster]
      .filter((message) => message !== except)
      .map((message) => this.messages[message]);
    return contract(this.graph.scopes[cluster], [...this.held[cluster], ...incoming], part, this.network.sizes);
  }

  /** Gives the largest change of any entry. */
  sweep(options: RunOptions, damping: number = 0): number {
    let change = 0;
    for (const message of this.graph.schedule) {
      options.signal?.throwIfAborted();
      const { from, scope } = this.graph.messages[message];
      const fresh = this.withUnitTrace(this.gather(from, scope, message ^ 1));
      const { re, im } = this.messages[message];
      for (let entry = 0; entry < re.length; entry++) {
        change = Math.max(change, Math.abs(fresh.re[entry] - re[entry]), Math.abs(fresh.im[entry] - im[entry]));
        re[entry] = damping * re[entry] + (1 - damping) * fresh.re[entry];
        im[entry] = damping * im[entry] + (1 - damping) * fresh.im[entry];
      }
    }
    return change;
  }

  /** Sweeps until the messages settle, and gives each sweep's largest change. */
  iterate({ maxIterations, tolerance }: PropagationSettings, options: RunOptions): number[] {
    const changes: number[] = [];
    let damping = 0;
    do {
      const change = this.sweep(options, damping);
      if (changes.length >= 2 && change > 0.9 * changes.at(-1)!) damping = 0.5;
      changes.push(change);
    } while (changes.at(-1)! > tolerance && changes.length < maxIterations);
    return changes;
  }

  belief(cluster: number, part: readonly number[]): Factor {
    return this.withUnitTrace(this.gather(cluster, part));
  }

  /** The targets must have a δ. ln P(evidence) is Bethe's, which is exact on a tree. */
  answer(targets: readonly number[]): Answer {
    const { sizes, kets, system } = this.network;
    const { scopes, messages } = this.graph;
    const logOf = ({ re, logScale }: ReturnType<typeof contract>): number => {
      if (!(re[0] > 0)) throw impossibleEvidence();
      return Math.log(re[0]) + logScale;
    };
    let logEvidence = scopes.reduce((sum, _, cluster) => sum + logOf(this.gather(cluster, [])), 0);
    for (let message = 0; message < messages.length; message += 2)
      logEvidence -= logOf(contract(messages[message].scope, this.messages.slice(message, message + 2), [], sizes));

    const smallest = new Map<number, number>();
    scopes.forEach((scope, cluster) => {
      for (const variable of scope)
        if (scope.length < (scopes[smallest.get(variable) ?? -1]?.length ?? Infinity)) smallest.set(variable, cluster);
    });
    const marginals = targets.map((target) => {
      const marginal = zeros(system.sizes[target]);
      const shares = sizes[target] === 1 ? [1] : this.belief(smallest.get(target)!, [target]).re;
      kets[target].forEach((state, pair) => (marginal[state] = Math.max(0, shares[pair])));
      return normalise(marginal);
    });
    return { marginals, logEvidence };
  }
}
