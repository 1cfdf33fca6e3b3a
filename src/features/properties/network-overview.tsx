import { BookText, Play, Scissors } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import type { Dataset } from "../../engine/data/dataset.ts";
import { conflictsOf } from "../../engine/properties/arcs.ts";
import type { Sheet } from "../../engine/properties/sheet.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { useItems } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { NumberField, Select } from "../../ui/fields.tsx";
import { Row, Section, Stack } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { graphWithoutGuesses } from "../runs/results.ts";
import { showDictionary } from "./dialog-store.ts";
import { cuttableNodes, RediscretizeDialog } from "./rediscretize-dialog.tsx";
import { learnArcs, takeArcs } from "./restating.ts";

const MOST_CONFLICTS = 4;

function Relearning({ model, data }: { model: ModelRecord; data: Dataset }): ReactElement {
  const [coefficient, setCoefficient] = useState(1);
  const [isCutting, setCutting] = useState(false);
  const sources = [...useItems("run"), ...useItems("graph")].filter(
    ({ datasetId, graph }) => graph && datasetId === model.datasetId,
  );
  return (
    <Section title="Learn again">
      <p className="small muted">
        Tabu search with the MDL score, on these nodes and states and under their rules. Arcs and tables are replaced,
        and the properties stay.
      </p>
      <NumberField
        label="Structural coefficient"
        min={0}
        max={150}
        help="Higher values give fewer arcs."
        value={coefficient}
        onChange={setCoefficient}
      />
      <Row wrap>
        <Button icon={Play} onPress={() => attempt(() => learnArcs(model, coefficient))}>
          Learn the arcs
        </Button>
        {cuttableNodes(model, data).length > 0 && (
          <Button icon={Scissors} onPress={() => setCutting(true)}>
            Rediscretize
          </Button>
        )}
      </Row>
      {sources.length > 0 && (
        <Select
          label="Or take the arcs of"
          hint="That graph's edges replace the arcs, and the tables are fitted again."
          value={undefined}
          options={sources.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={(id) =>
            attempt(() => takeArcs(model, graphWithoutGuesses(sources.find((source) => source.id === id)!)!))
          }
        />
      )}
      {isCutting && <RediscretizeDialog {...{ model, data }} onClose={() => setCutting(false)} />}
    </Section>
  );
}

/** What a network's inspector shows while nothing is selected. */
export function NetworkOverview({
  model,
  sheet,
  data,
}: {
  model: ModelRecord;
  sheet: Sheet;
  data?: Dataset;
}): ReactElement {
  const conflicts = useMemo(() => conflictsOf(sheet), [sheet]);
  return (
    <Stack gap={4}>
      {conflicts.slice(0, MOST_CONFLICTS).map((conflict) => (
        <Notice key={conflict} tone="warning">
          {conflict}
        </Notice>
      ))}
      {conflicts.length > MOST_CONFLICTS && <p className="muted">And {conflicts.length - MOST_CONFLICTS} more.</p>}
      {data && <Relearning {...{ model, data }} />}
      <Section title="Dictionaries">
        <p className="small muted">A text file that sets one property of many nodes, states or arcs at once.</p>
        <Row>
          <Button icon={BookText} onPress={() => showDictionary({ mode: "import" })}>
            Import…
          </Button>
          <Button onPress={() => showDictionary({ mode: "export" })}>Save as file…</Button>
        </Row>
      </Section>
    </Stack>
  );
}
