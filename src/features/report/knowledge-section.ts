import { tableHtml } from "../../engine/data/report/html.ts";
import { isOwnFactor } from "../../engine/factors/factor-model.ts";
import { listHtml, paragraphHtml } from "../../engine/formats/html-page.ts";
import type { Knowledge, KnownArc, KnownVariable, Tier } from "../../engine/knowledge/knowledge.ts";
import { listOf } from "../../engine/wording.ts";
import type { FactorModelRecord } from "../../project/records/factor-model.ts";
import type { KnowledgeRecord } from "../../project/records/knowledge.ts";

const arcsText = (arcs: readonly KnownArc[]): string => arcs.map(({ from, to }) => `${from} → ${to}`).join(", ");

function tierText({ variables, forbidWithin, nextTierOnly }: Tier, index: number): string {
  return [
    `Tier ${index + 1}: ${listOf(variables, Infinity) || "empty"}.`,
    index > 0 && "They cause nothing in an earlier tier.",
    forbidWithin && "They do not cause each other.",
    nextTierOnly && "They directly cause nothing beyond the next tier.",
  ]
    .filter(Boolean)
    .join(" ");
}

function variableTexts({ name, temporalIndex, coefficient, virtualStates }: KnownVariable): string[] {
  return Object.entries({
    "temporal index": temporalIndex,
    "local coefficient": coefficient,
    "number of virtual states": virtualStates,
  })
    .filter(([, value]) => value !== undefined)
    .map(([label, value]) => `The ${label} of ${name} is ${value}.`);
}

export function knowledgeSentences(knowledge: Knowledge): string[] {
  const { tiers, forbidden, required, constraintGraphs = [], variables = [], priors = [] } = knowledge;
  return [
    ...(tiers.some((tier) => tier.variables.length > 0) ? tiers.map(tierText) : []),
    ...(required.length > 0 ? [`Required: ${arcsText(required)}.`] : []),
    ...(forbidden.length > 0 ? [`Forbidden: ${arcsText(forbidden)}.`] : []),
    ...constraintGraphs.map(
      ({ name, nodes, arcs }) =>
        `Among ${listOf(nodes, Infinity)}, ${name} allows ${arcs.length > 0 ? `only ${arcsText(arcs)}` : "no edge"}.`,
    ),
    ...variables.flatMap(variableTexts),
    ...priors.map((arc) => `The prior of ${arcsText([arc])} is ${arc.prior}, on a scale from −1 to 1.`),
  ];
}

export function knowledgeHtml({ knowledge }: KnowledgeRecord): string {
  const sentences = knowledgeSentences(knowledge);
  return sentences.length > 0 ? listHtml(sentences) : paragraphHtml("It holds no rules.");
}

export function factorModelHtml({ model }: FactorModelRecord): string {
  const rows = model.factors
    .filter((factor) => !isOwnFactor(factor))
    .map(({ name, indicators }) => [
      name,
      indicators.map(({ variable, loading }) => (loading < 0 ? `${variable} (reversed)` : variable)).join(", "),
    ]);
  const table = tableHtml({ title: "Factors", columns: ["Factor", "Measured by"], rows }, 4);
  return table + paragraphHtml("Any variable that is not listed stands for itself.");
}
