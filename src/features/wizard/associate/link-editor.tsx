import { Fragment, type ReactElement } from "react";
import type { ColumnChoice, ValueChoice } from "../../../engine/association/choices.ts";
import type { LinkPlan, RangePlan, ValuePlan } from "../../../engine/association/link-plan.ts";
import type { NetworkNode } from "../../../engine/network/network.ts";
import { countOf, listOf } from "../../../engine/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Checkbox, Select } from "../../../ui/fields.tsx";
import { formatNumber } from "../../../ui/format.ts";
import { Facts, Section } from "../../../ui/layout.tsx";
import styles from "./associate.module.css";

const MOST_LISTED = 300;

interface ValueRowProps {
  label: string;
  plan: ValuePlan;
  node: NetworkNode;
  mayBeNew: boolean;
  onChange: (choice: ValueChoice) => void;
}

function ValueRow({ label, plan: { state, isNew, rows }, node, mayBeNew, onChange }: ValueRowProps): ReactElement {
  const options = [
    ...node.states.map((name, index) => ({
      value: String(index),
      label: node.longNames?.[index] ? `${name} (${node.longNames[index]})` : name,
    })),
    ...(mayBeNew ? [{ value: "new", label: "Add as a new state" }] : []),
    { value: "remove", label: "Remove these rows" },
  ];
  return (
    <Fragment>
      <span className={state === undefined ? styles.warning : undefined}>{label}</span>
      <span className="muted numeric">{formatNumber(rows)}</span>
      <Select
        label={`State of ${label}`}
        hideLabel
        value={isNew ? "new" : state === undefined ? "remove" : String(node.states.indexOf(state))}
        options={options}
        onChange={(value) =>
          onChange(value === "new" || value === "remove" ? value : { state: node.states[Number(value)] })
        }
      />
    </Fragment>
  );
}

function RangeEditor({
  range,
  onChange,
}: {
  range: RangePlan;
  onChange: (change: Omit<ColumnChoice, "column">) => void;
}): ReactElement {
  const { node, data, retained, below, above } = range;
  return (
    <>
      <Facts
        rows={[
          ["The node", node.join(" to ")],
          ["The data", data.join(" to ")],
        ]}
      />
      {below > 0 && (
        <Checkbox
          label={`Extend the minimum to ${data[0]}`}
          help={`Keeps ${countOf(below, "row")}, in the first interval.`}
          checked={retained[0] < node[0]}
          onChange={(extendsMin) => onChange({ extendsMin })}
        />
      )}
      {above > 0 && (
        <Checkbox
          label={`Extend the maximum to ${data[1]}`}
          help={`Keeps ${countOf(above, "row")}, in the last interval.`}
          checked={retained[1] > node[1]}
          onChange={(extendsMax) => onChange({ extendsMax })}
        />
      )}
    </>
  );
}

interface LinkEditorProps {
  plan: LinkPlan;
  node: NetworkNode;
  choose: (changes: ColumnChoice[]) => void;
}

export function LinkEditor({
  plan: { link, values, filtered, range, marksFiltered },
  node,
  choose,
}: LinkEditorProps): ReactElement {
  const { column } = link;
  const change = (choice: Omit<ColumnChoice, "column">): void => choose([{ column, ...choice }]);
  const lost = values?.filter(({ state }) => state === undefined) ?? [];
  const addAll = (
    <Button variant="quiet" onPress={() => change({ values: lost.map(({ value }) => [value, "new"]) })}>
      Add {countOf(lost.length, "state")}
    </Button>
  );
  return (
    <Section title={`${column} → ${node.name}`} actions={lost.length > 0 && !node.thresholds && addAll}>
      {!values && (
        <p className="muted">
          Numbers go to the node’s intervals: {listOf(link.states)}.{" "}
          {!range && (node.range ? "All lie within its range." : "Its range has no bounds.")}
        </p>
      )}
      {range && <RangeEditor range={range} onChange={change} />}
      {(values ?? filtered) && (
        <div className={styles.values}>
          {["Value", "Rows", "State"].map((title) => (
            <span key={title} className="small muted">
              {title}
            </span>
          ))}
          {values?.slice(0, MOST_LISTED).map((value) => (
            <ValueRow
              key={value.value}
              label={value.value}
              plan={value}
              node={node}
              mayBeNew={!node.thresholds}
              onChange={(choice) => change({ values: [[value.value, choice]] })}
            />
          ))}
          {filtered && (
            <ValueRow
              label="Filtered cells"
              plan={filtered}
              node={node}
              mayBeNew={node.filteredState === undefined && !node.states.includes("*")}
              onChange={(choice) => change({ filtered: choice })}
            />
          )}
        </div>
      )}
      {values && values.length > MOST_LISTED && (
        <p className="small muted">
          Only the first {MOST_LISTED} of {countOf(values.length, "value")} are listed.
        </p>
      )}
      {marksFiltered && <p className="small muted">The state * will be marked as filtered.</p>}
    </Section>
  );
}
