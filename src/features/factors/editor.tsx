import { ArrowLeftRight, Boxes, Plus, Sparkles, Ungroup } from "lucide-react";
import { useCallback, useState, type ReactElement } from "react";
import { isModelled, type Dataset } from "../../engine/data/dataset.ts";
import { isOwnFactor, variablesOf } from "../../engine/factors/factor-model.ts";
import { countOf } from "../../engine/wording.ts";
import { useDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import type { FactorModelRecord } from "../../project/records/factor-model.ts";
import { findItem, useCurrentDataset, useItem, useOpenItem } from "../../project/store.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { EmptyState, Loading, Notice } from "../../ui/feedback.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Row, Spacer } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { attempt, notify } from "../../ui/toast-store.ts";
import { useAsync } from "../../ui/use-async.ts";
import { VariableSearch } from "../../ui/variable-search.tsx";
import { jobPool, quickPool } from "../../workers/pool.ts";
import board from "../knowledge/knowledge.module.css";
import { TierBox, VariableChip } from "../knowledge/tier-box.tsx";
import { addProposed, freeFactorName, moveToFactor, renameFactor, reverse, ungroup } from "./edits.ts";
import styles from "./factors.module.css";
import { AbsentNames } from "./problems.tsx";

const MOST_CHIPS = 300;

async function propose(record: FactorModelRecord, data: Dataset): Promise<void> {
  const proposed = await runJob({ title: "Propose groups" }, (options) =>
    jobPool.run("factors", "propose", { data, model: record.model }, options),
  );
  if (findItem("factor-model", record.id)?.model !== record.model)
    return notify("The factor model changed meanwhile, so nothing was added. Propose again.");
  if (proposed.length === 0) return notify("No ungrouped variables go together by name or by correlation.");
  addProposed(record, proposed);
  notify(
    `Proposed ${countOf(proposed.length, "factor")} from names and correlations. Check that each measures one thing; Undo takes them back.`,
    "success",
  );
}

function Board({ record, data }: { record: FactorModelRecord; data?: Dataset }): ReactElement {
  const { model } = record;
  const [picked, setPicked] = useState<readonly string[]>([]);
  const [search, setSearch] = useState("");
  const [lastMoved, setLastMoved] = useState<string>();
  const report = useAsync(
    useCallback(() => data && quickPool.run("factors", "examine", { data, model }), [data, model]),
  ).latest;

  const listed = variablesOf(model);
  const columns = new Set(data?.variables.map(({ name }) => name) ?? listed);
  const groups = model.factors.filter((factor) => !isOwnFactor(factor));
  const grouped = new Set(variablesOf({ factors: groups }));
  const modelled = data?.variables.filter(isModelled).map(({ name }) => name) ?? listed;
  const free = modelled.filter((name) => !grouped.has(name) && name !== report?.identifier);
  const shown = free.filter((name) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const selected = picked.filter((name) => grouped.has(name) || columns.has(name));
  const taken = new Set([...columns, ...listed, ...model.factors.map(({ name }) => name)]);

  /** Without a factor, the variables go on their own. */
  function move(names: readonly string[], factor: string | undefined): void {
    if (factor === undefined) ungroup(record, names, columns);
    else moveToFactor(record, names, factor);
    setPicked([]);
  }
  function chipOf(name: string, isReversed: boolean): ReactElement {
    const group = (): string[] => (selected.includes(name) ? selected : [name]);
    const isUnused = columns.has(name) && !modelled.includes(name);
    return (
      <VariableChip
        key={name}
        name={name}
        note={!columns.has(name) ? "not in the data" : isUnused ? "unused" : isReversed ? "reversed" : undefined}
        isUnknown={!columns.has(name) || isUnused}
        isSelected={selected.includes(name)}
        takesFocus={name === lastMoved}
        group={group}
        onToggle={() =>
          setPicked(selected.includes(name) ? selected.filter((other) => other !== name) : [...selected, name])
        }
        onDigit={(digit) => {
          setLastMoved(name);
          move(group(), digit === 0 ? undefined : (groups[digit - 1]?.name ?? freeFactorName(taken)));
        }}
      />
    );
  }

  const targets = [
    ...groups.map(({ name }) => ({ label: name, run: () => move(selected, name) })),
    { label: "On their own", run: () => move(selected, undefined) },
  ];
  const proposal = (
    <Button
      icon={Sparkles}
      isDisabled={!data || data.covariance !== undefined || free.length < 2}
      onPress={() => attempt(() => propose(record, data!))}
    >
      Propose groups
    </Button>
  );
  return (
    <div className={board.frame}>
      <div className={styles.toolbar}>
        {proposal}
        <Spacer />
        <span className="muted small">
          {selected.length > 0 ? `${selected.length} selected` : "Click or drag variables"}
        </span>
        <Button
          variant="quiet"
          icon={Plus}
          isDisabled={selected.length === 0}
          onPress={() => move(selected, freeFactorName(taken))}
        >
          New factor
        </Button>
        <Menu actions={targets}>
          <Button variant="quiet" isDisabled={selected.length === 0}>
            Move to…
          </Button>
        </Menu>
        <Button
          variant="quiet"
          icon={ArrowLeftRight}
          isDisabled={!selected.some((name) => grouped.has(name))}
          onPress={() => {
            reverse(record, selected);
            setPicked([]);
          }}
        >
          Reverse
        </Button>
      </div>
      <div className={board.board}>
        <TierBox label="On their own" className={board.pool} onDropNames={(names) => move(names, undefined)}>
          <Row className={board.heading}>
            <h3>On their own</h3>
            <Spacer />
            {search && shown.length > 0 && (
              <Button variant="quiet" onPress={() => setPicked(shown)}>
                Select all
              </Button>
            )}
          </Row>
          {(free.length > 8 || search) && <VariableSearch value={search} onChange={setSearch} />}
          <div className={board.chips}>{shown.slice(0, MOST_CHIPS).map((name) => chipOf(name, false))}</div>
          <p className="muted small">
            {shown.length > MOST_CHIPS && `Search to see the other ${shown.length - MOST_CHIPS}. `}
            {free.length > 0 ? "Each of these is a factor of its own." : "Every variable is in a group."}
          </p>
        </TierBox>
        <div className={board.tiers}>
          {groups.map(({ name, indicators }, index) => (
            <TierBox key={name} label={name} onDropNames={(names) => move(names, name)}>
              <Row className={styles.factorHeading}>
                <TextField
                  label={`Name of factor ${index + 1}`}
                  hideLabel
                  value={name}
                  onCommit={(text) =>
                    text.trim() !== name && attempt(() => renameFactor(record, name, text.trim(), taken))
                  }
                />
                <Spacer />
                <span className="muted small">
                  {countOf(indicators.length, "indicator")}
                  {indicators.length === 2 && ": three are safer"}
                </span>
                <IconButton
                  icon={Ungroup}
                  label={`Ungroup ${name}`}
                  onPress={() =>
                    move(
                      indicators.map(({ variable }) => variable),
                      undefined,
                    )
                  }
                />
              </Row>
              <div className={board.chips}>
                {indicators.map(({ variable, loading }) => chipOf(variable, loading < 0))}
              </div>
            </TierBox>
          ))}
          <TierBox
            label="New factor"
            className={board.fresh}
            onDropNames={(names) => move(names, freeFactorName(taken))}
          >
            {groups.length === 0 ? (
              <EmptyState icon={Boxes} title="No groups yet">
                {data
                  ? "Drag here the variables that measure one thing, or let Whence propose groups."
                  : "Drop a table anywhere, and its variables can be grouped here."}
              </EmptyState>
            ) : (
              <p className="muted small">Drop variables here to start another factor</p>
            )}
          </TierBox>
        </div>
      </div>
      <AbsentNames record={record} report={report} absent={listed.filter((name) => !columns.has(name))} free={free} />
      <p className={styles.status} role="status" aria-label="Factor model status">
        {countOf(groups.length + free.length, "factor")} from {countOf(grouped.size + free.length, "variable")}
        {data ? ` of ${data.name}` : ". Drop the data anywhere to learn from them."}
        {report?.identifier !== undefined && ` · ${report.identifier} names the rows`}
      </p>
    </div>
  );
}

export default function FactorEditor(): ReactElement | null {
  const record = useOpenItem();
  const current = useCurrentDataset();
  const dataset = useItem("dataset", record?.datasetId) ?? current;
  const { data, error } = useDataset(dataset);
  if (record?.kind !== "factor-model") return null;
  if (error) return <Notice tone="danger">{error}</Notice>;
  return dataset && !data ? <Loading label="Reading the variables…" /> : <Board record={record} data={data} />;
}
