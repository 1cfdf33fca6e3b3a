import { Dices, Play } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { messageOf } from "../../engine/errors.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import { causalDagOf, MOST_NODES } from "../../engine/simulate/dags.ts";
import { isActive, jobOf, useJobs } from "../../project/jobs.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import { useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { NumberField } from "../../ui/fields.tsx";
import { Columns, Section, Stack } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import styles from "../learn/learn.module.css";
import { openRandomGraph, simulateFrom } from "./actions.ts";
import { useSimulateForm } from "./form-store.ts";
import { GeneratorFields, GeneratorSelect } from "./generator-fields.tsx";

const change = useSimulateForm.setState;

function whyUnfit(graph: Graph): string | undefined {
  try {
    causalDagOf(graph);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function Form({ item }: { item: GraphRecord }): ReactElement {
  const form = useSimulateForm();
  const { generator, seed } = form;
  const parameters = form.parameters[generator];
  const unfit = useMemo(() => whyUnfit(item.graph), [item.graph]);
  const isWorking = useJobs((jobs) => [jobOf(item.id, jobs)].some((job) => job && isActive(job)));
  return (
    <div className={styles.form}>
      <Stack gap={4}>
        <Section title="Graph">
          <p className="small muted">The data follow the graph on the canvas. Edit it there, or draw one at random.</p>
          <Columns>
            <NumberField
              label="Variables"
              hint="How many observed variables the random graph has."
              integer
              min={2}
              max={MOST_NODES}
              value={form.nodes}
              onChange={(nodes) => change({ nodes })}
            />
            <NumberField
              label="Edges"
              hint="How many arrows join the observed variables."
              integer
              min={0}
              value={form.edges}
              onChange={(edges) => change({ edges })}
            />
          </Columns>
          <NumberField
            label="Hidden causes"
            help="Each causes two variables and is left out of the data."
            integer
            min={0}
            value={form.hidden}
            onChange={(hidden) => change({ hidden })}
          />
          <Button icon={Dices} isDisabled={isWorking} onPress={() => attempt(() => openRandomGraph(item))}>
            New random graph
          </Button>
        </Section>
        <GeneratorSelect value={generator} onChange={(id) => change({ generator: id })} />
        <GeneratorFields
          generator={generator}
          parameters={parameters}
          onChange={(own) => change({ parameters: { ...form.parameters, [generator]: own } })}
        >
          <NumberField
            label="Seed"
            help="The same graph, settings and seed give the same data."
            integer
            value={seed}
            onChange={(chosen) => change({ seed: chosen })}
          />
        </GeneratorFields>
      </Stack>
      <div className={styles.submit}>
        {unfit && <Notice tone="danger">{unfit}</Notice>}
        <Button
          variant="primary"
          icon={Play}
          isDisabled={unfit !== undefined || isWorking}
          onPress={() => attempt(() => simulateFrom(item, { generator, parameters, seed }))}
        >
          Simulate
        </Button>
      </div>
    </div>
  );
}

export default function SimulatePanel(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "graph" ? <Form item={item} /> : null;
}
