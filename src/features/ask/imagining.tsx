import { useMemo, type ReactElement } from "react";
import { valueText } from "../../engine/causal/estimation/question.ts";
import type { Dataset } from "../../engine/data/dataset.ts";
import { Button } from "../../ui/button.tsx";
import { MultiSelect, Segmented } from "../../ui/choices.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { NumberField } from "../../ui/fields.tsx";
import { Columns, Facts, Section } from "../../ui/layout.tsx";
import { jobPool } from "../../workers/pool.ts";
import { PairFields } from "./node-fields.tsx";
import type { RungProps } from "./question-store.ts";
import { AskButton, ReplyCard } from "./reply-card.tsx";
import type { AskedItem } from "./subject.ts";
import { useAsked } from "./use-asked.ts";
import { useColouring } from "./use-colouring.ts";
import { domainOf, stepUp, validIn, ValueField, type Domain, type Value } from "./values.tsx";

type Fact = { node: string; value?: Value };

const SOURCES = [
  { value: "facts", label: "I describe it" },
  { value: "row", label: "A row of the data" },
] as const;

function cellOf(data: Dataset, name: string, row: number): Value | undefined {
  const variable = data.variables.find((each) => each.name === name);
  if (!variable || variable.isImputed?.[row]) return undefined;
  if (variable.type !== "continuous") return variable.states?.[variable.codes![row]];
  return Number.isNaN(variable.values![row]) ? undefined : variable.values![row];
}

/** The hard findings set on a model's monitors. */
function monitorFacts(item: AskedItem): Fact[] {
  const evidence = item.kind === "model" ? Object.entries(item.evidence ?? {}) : [];
  return evidence.flatMap(([node, value]) => (typeof value === "string" ? [{ node, value }] : []));
}

function CaseForm(
  props: RungProps & { treatment: string; outcome: string; domains: Map<string, Domain | undefined> },
): ReactElement {
  const { subject, question, change, treatment, outcome, domains } = props;
  const { graph, data, network, item } = subject;
  const row = data && question.row !== undefined ? Math.min(question.row, data.rows - 1) : undefined;
  // A replay needs both facts, so the form starts from a typical case.
  const isReplayed = !domains.get(outcome)!.states;
  const facts: Fact[] = [...domains].map(([node, domain]) => ({
    node,
    value:
      row === undefined
        ? domain &&
          (validIn(domain, question.facts?.find((fact) => fact.node === node)?.value) ??
            (isReplayed ? domain.pair[0] : undefined))
        : cellOf(data!, node, row),
  }));
  const cause = domains.get(treatment)!;
  const had = facts[0].value;
  const otherwise =
    typeof had === "number" && !cause.pair.includes(had)
      ? stepUp(had, cause.pair as [number, number])
      : (cause.pair.findLast((value) => value !== had) ?? cause.pair[1]);
  const imagined = validIn(cause, question.imagined) ?? otherwise;
  const known = facts.flatMap(({ node, value }) => (value === undefined ? [] : [[node, value] as const]));
  const query = {
    ...(row === undefined ? { factual: Object.fromEntries(known) } : { row }),
    do: Object.fromEntries([[treatment, imagined]]),
    outcome,
  };
  const asked = useAsked("counterfactual", subject, query);

  const fieldOf = ({ node, value }: Fact): ReactElement | undefined =>
    domains.get(node) && (
      <ValueField
        key={node}
        hint="What really happened in this case."
        label={`${node} was`}
        domain={domains.get(node)!}
        value={value}
        onChange={(next) => change({ facts: facts.map((fact) => (fact.node === node ? { node, value: next } : fact)) })}
      />
    );
  const onMonitors = monitorFacts(item);

  return (
    <>
      <Section title="What happened">
        {data && (
          <Segmented
            label="The case"
            value={row === undefined ? "facts" : "row"}
            options={SOURCES}
            onChange={(source) => change({ row: source === "row" ? 0 : undefined })}
          />
        )}
        {row === undefined ? (
          <>
            <Columns>{facts.slice(0, 2).map(fieldOf)}</Columns>
            {facts.slice(2).map(fieldOf)}
            {domains.get(outcome)!.states && (
              <MultiSelect
                label="Also known"
                hint="Further facts about this case, which narrow down what kind of case it was."
                values={facts.slice(2).map(({ node }) => node)}
                choices={graph.nodes.filter((node) => node !== treatment && node !== outcome)}
                onChange={(nodes) =>
                  change({
                    facts: [
                      ...facts.slice(0, 2),
                      ...nodes.map((node) => facts.find((fact) => fact.node === node) ?? { node }),
                    ],
                  })
                }
              />
            )}
            {onMonitors.length > 0 && (
              <Button onPress={() => change({ facts: onMonitors })}>Take the evidence on the monitors</Button>
            )}
          </>
        ) : (
          <>
            <NumberField
              label="Row"
              help="All of its values count as facts."
              integer
              min={1}
              max={data!.rows}
              value={row + 1}
              onChange={(number) => change({ row: number - 1 })}
            />
            <Facts
              rows={facts
                .slice(0, 2)
                .map(({ node, value }) => [node, value === undefined ? "missing" : valueText(value)])}
            />
          </>
        )}
      </Section>
      <ValueField
        label={`Had ${treatment} been`}
        hint="The value to imagine for this same case, in place of the real one."
        domain={cause}
        value={imagined}
        onChange={(value) => change({ imagined: value })}
      />
      <AskButton
        asked={asked}
        variant="primary"
        label="Imagine it"
        work={(options) => jobPool.run("causal", "imagine", { graph, data, network, query }, options)}
      />
      <ReplyCard {...props} reply={asked.reply} scrollsIntoView />
    </>
  );
}

export function Imagining(props: RungProps): ReactElement {
  const { subject, question } = props;
  const { network, data } = subject;
  const { treatment, outcome, facts } = question;
  const domains = useMemo(() => {
    const names = [treatment, outcome, ...(facts ?? []).map(({ node }) => node)].filter((name) => name !== undefined);
    return new Map(names.map((name) => [name, domainOf({ network, data }, name)]));
  }, [treatment, outcome, facts, network, data]);
  useColouring(question, undefined);

  function form(): ReactElement | null {
    if (treatment === undefined || outcome === undefined) return null;
    if (treatment === outcome)
      return (
        <Notice tone="warning">Imagining {treatment} otherwise simply fixes its value. Choose another outcome.</Notice>
      );
    if (domains.get(treatment) && domains.get(outcome))
      return <CaseForm {...props} {...{ treatment, outcome, domains }} />;
    return (
      <Notice>
        A graph alone cannot replay a case. Open a table with rows for {treatment} and {outcome}, or ask a model.
      </Notice>
    );
  }
  return (
    <>
      <PairFields {...props} />
      {form()}
    </>
  );
}
