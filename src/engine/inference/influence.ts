import type { Network } from "../network/network.ts";
import type { RunOptions } from "../run.ts";
import { totalVariation } from "./distribution.ts";
import { infer } from "./infer.ts";
import type { InferenceQuery } from "./query.ts";

export interface Influence {
  /** The node that the finding is on. */
  node: string;
  /** The target's distribution with all the other findings, but not this one. */
  without: Record<string, number>;
  /** The share of the target's probability that the finding moves: the total variation distance, from 0 to 1. */
  shift: number;
}

export interface FindingRanking {
  /** The target's distribution with every finding. */
  posterior: Record<string, number>;
  /** The greatest shift first. */
  findings: Influence[];
  isExact: boolean;
}

/** Which findings matter most to `target`: each is withdrawn in turn while the others stay. */
export async function rankFindings(
  network: Network,
  target: string,
  query: Omit<InferenceQuery, "query"> = {},
  options: RunOptions = {},
): Promise<FindingRanking> {
  const entries = Object.entries(query.evidence ?? {});
  let isExact = true;
  async function posteriorWithout(node?: string): Promise<Record<string, number>> {
    const evidence = Object.fromEntries(entries.filter(([name]) => name !== node));
    const result = await infer(network, { ...query, evidence, query: [target] }, { ...options, onProgress: undefined });
    isExact &&= result.isExact;
    return result.marginals[target];
  }
  const posterior = await posteriorWithout();
  const findings: Influence[] = [];
  for (const [node] of entries) {
    options.onProgress?.({ stage: "Weighing the findings", fraction: findings.length / entries.length });
    const without = await posteriorWithout(node);
    const shift = totalVariation(Object.values(posterior), Object.values(without));
    findings.push({ node, without, shift });
  }
  return { posterior, findings: findings.sort((a, b) => b.shift - a.shift), isExact };
}
