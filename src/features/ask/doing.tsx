import { useCallback, useMemo, type ReactElement } from "react";
import { stateText } from "../../engine/causal/estimation/summary.ts";
import { asMeasuredIn } from "../../engine/causal/model.ts";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import { listOf } from "../../engine/wording.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { optionsOf, Select, type Option } from "../../ui/fields.tsx";
import { Columns, Disclosure } from "../../ui/layout.tsx";
import { SeedField } from "../../ui/seed-field.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { useStable } from "../../ui/use-stable.ts";
import { jobPool, quickPool } from "../../workers/pool.ts";
import { METHODS } from "./methods.ts";
import { NodesField, PairFields } from "./node-fields.tsx";
import type { RungProps } from "./question-store.ts";
import { AskButton, LiveReply, ReplyCard } from "./reply-card.tsx";
import { askAfterChange, useAsked } from "./use-asked.ts";
import { useColouring } from "./use-colouring.ts";
import { domainOf, validIn, ValueField } from "./values.tsx";

const AVERAGE = "average";

export function Doing(props: RungProps): ReactElement {
  const { subject, question, change } = props;
  const { data, network, tally } = subject;
  const { treatment, outcome, adjustFor, alsoSet, within, method, seed } = question;
  const quantum = network && isQuantum(network) ? network : undefined;
  const usesNetwork = network !== undefined && (!data || method === "network" || (method === undefined && !adjustFor));
  const [cause, effect] = useMemo(
    () =>
      [treatment, outcome].map((name) =>
        name === undefined ? undefined : domainOf(usesNetwork ? { network } : { data }, name),
      ),
    [treatment, outcome, usesNetwork, network, data],
  );
  const isFromData = !usesNetwork && cause !== undefined && effect !== undefined;
  const graph = useMemo(
    () => (isFromData ? asMeasuredIn(subject.graph, data!) : subject.graph),
    [isFromData, subject.graph, data],
  );
  const lacking = graph.latents?.filter((name) => !subject.graph.latents?.includes(name)) ?? [];

  const isPosed = treatment !== undefined && outcome !== undefined;
  const posed = useStable(
    isPosed ? { treatments: [treatment, ...(alsoSet ?? [])], outcome, given: within ?? [], adjustFor } : undefined,
  );
  const identified = useAsync(
    useCallback(
      () => posed && quickPool.run("causal", "identify", { graph, network: quantum, ...posed }),
      [graph, quantum, posed],
    ),
  );
  const identification = identified.value?.topic === "identification" ? identified.value : undefined;
  const instruments = identification?.instruments.map(({ instrument }) => instrument) ?? [];

  const contrast = cause &&
    effect && {
      treatment: treatment!,
      outcome: outcome!,
      from: validIn(cause, question.from) ?? cause.pair[0],
      to: validIn(cause, question.to) ?? cause.pair[1],
      outcomeState:
        (effect.states && validIn(effect, question.outcomeState)?.toString()) ??
        (effect.isAveraged ? undefined : String(effect.pair[1])),
    };
  const instrument = method === "instrument" ? (question.instrument ?? instruments[0]) : undefined;
  const query = contrast && {
    ...contrast,
    method: usesNetwork ? ("network" as const) : method,
    adjustFor,
    instrument,
    seed,
  };
  const estimated = useAsked("effect", subject, query);
  const spread = useAsked("spread", subject, contrast);
  const isPlain = !alsoSet?.length && !within?.length;
  useColouring(question, isPlain && estimated.reply?.topic === "effect" ? estimated.reply : identified.value);

  const isRefused = identified.value?.topic === "explanation";
  const methods = (Object.keys(METHODS) as (keyof typeof METHODS)[])
    .filter((name) => name === "auto" || (name === "network" ? network : data))
    .map((name): Option<typeof name> => ({ value: name, label: METHODS[name].label }));

  return (
    <>
      <PairFields {...props} />
      {!isPosed && network && (
        <p className="muted small">Or press “do” on a monitor and click a bar, to see what follows for every node.</p>
      )}
      {contrast && isPlain && !isRefused && (
        <>
          <Columns>
            <ValueField
              label="Set treatment to"
              hint="The effect is the outcome under this value, less the outcome under the other."
              domain={cause}
              value={contrast.to}
              onChange={(to) => change({ to, from: to === contrast.from ? contrast.to : contrast.from })}
            />
            <ValueField
              label="Instead of"
              hint="The value that the treatment is compared with."
              domain={cause}
              value={contrast.from}
              onChange={(from) => change({ from, to: from === contrast.to ? contrast.from : contrast.to })}
            />
          </Columns>
          {effect.states && (
            <Select
              label="Measure"
              help="What the effect is stated in."
              value={contrast.outcomeState === undefined ? AVERAGE : `=${contrast.outcomeState}`}
              options={[
                ...(effect.isAveraged ? [{ value: AVERAGE, label: `The average ${outcome}` }] : []),
                ...effect.states.map((state) => ({
                  value: `=${state}`,
                  label: `The chance of ${stateText(contrast.outcome, state)}`,
                })),
              ]}
              onChange={(value) => change({ outcomeState: value === AVERAGE ? undefined : value.slice(1) })}
            />
          )}
        </>
      )}
      {isPosed && (
        <Disclosure title="Advanced" startsOpen={!isPlain || adjustFor !== undefined || method !== undefined}>
          {contrast && isPlain && (
            <Select
              label="Method"
              help={METHODS[method ?? "auto"].help}
              value={method ?? "auto"}
              options={methods}
              onChange={(name) => change({ method: name === "auto" ? undefined : name })}
            />
          )}
          {instrument !== undefined && (
            <Select
              label="Instrument"
              help="Moves the treatment, and reaches the outcome only through it."
              value={instrument}
              options={optionsOf(instruments)}
              onChange={(name) => change({ instrument: name })}
            />
          )}
          <NodesField
            {...props}
            label="Your own confounders"
            field="adjustFor"
            help="Checks whether adjusting for these is sound."
          />
          <NodesField {...props} label="Also set" field="alsoSet" help="Further treatments, for the formula only." />
          <NodesField
            {...props}
            label="Within groups of"
            field="within"
            help="The effect in a subgroup, for the formula only."
          />
          {contrast && isPlain && <SeedField value={seed ?? 1} onChange={(next) => change({ seed: next })} />}
        </Disclosure>
      )}
      {query && isPlain && !isRefused && (
        <>
          <AskButton
            asked={estimated}
            variant="primary"
            label="Estimate the effect"
            work={(options) =>
              jobPool.run("causal", "estimate", { graph: subject.graph, data, network, query }, options)
            }
          />
          <ReplyCard {...props} reply={estimated.reply} scrollsIntoView />
          {usesNetwork && data && estimated.reply?.topic === "effect" && (
            <Button
              variant="quiet"
              onPress={() => {
                askAfterChange("effect");
                change({ method: "regression" });
              }}
            >
              Ask the rows instead, with a placebo check
            </Button>
          )}
        </>
      )}
      {contrast && isPlain && tally && data && treatment !== outcome && (
        <>
          <AskButton
            asked={spread}
            label="Try the bootstrap graphs"
            work={(options) => jobPool.run("causal", "spread", { tally, data, query: contrast }, options)}
          />
          <ReplyCard {...props} reply={spread.reply} scrollsIntoView />
        </>
      )}
      <LiveReply {...props} state={identified} />
      {isPosed &&
        subject.item.kind === "model" &&
        Object.keys({ ...subject.item.evidence, ...subject.item.interventions }).length > 0 && (
          <Notice>
            This is the effect over all cases, whatever is set on the monitors. For cases like those, press “do” on the
            monitor of {treatment}.
          </Notice>
        )}
      {lacking.length > 0 && (
        <Notice>
          {data!.name} has no column for {listOf(lacking)}, which therefore {lacking.length === 1 ? "counts" : "count"}{" "}
          as not measured.
        </Notice>
      )}
      {identification && !contrast && (
        <Notice>
          To get a number, open a table with rows for {treatment} and {outcome}.
        </Notice>
      )}
    </>
  );
}
