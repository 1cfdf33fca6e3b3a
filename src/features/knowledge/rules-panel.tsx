import { X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { countOf } from "../../engine/wording.ts";
import type { KnowledgeRecord } from "../../project/records/knowledge.ts";
import { editItem, setView, useItems } from "../../project/store.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Badge, Notice } from "../../ui/feedback.tsx";
import { optionsOf, Select } from "../../ui/fields.tsx";
import { Columns, Row, Section, Spacer, Stack } from "../../ui/layout.tsx";
import { addRule, removeRules, replaceName, rulesOf } from "./edits.ts";
import styles from "./knowledge.module.css";
import { WeightRules } from "./weight-rules.tsx";
import { WithKnowledge, type KnowledgeProps } from "./with-knowledge.tsx";

const PAGE_RULES = 100;
const MOST_UNKNOWN = 12;

function DatasetChoice({ record }: { record: KnowledgeRecord }): ReactElement {
  const datasets = useItems("dataset");
  if (datasets.length === 0) return <Notice>Drop a table to check these names against its variables.</Notice>;
  return (
    <Select
      label="Data set"
      help="Learn uses the newest knowledge of its data set, unless you choose another."
      value={record.datasetId}
      options={datasets.map(({ id, name }) => ({ value: id, label: name }))}
      onChange={(datasetId) => {
        editItem(record, "Change the data set", (draft) => void (draft.datasetId = datasetId));
        setView({ datasetId });
      }}
    />
  );
}

function UnknownNames({ record, names, report: { unknownNames } }: KnowledgeProps): ReactElement | null {
  if (unknownNames.length === 0) return null;
  return (
    <Section title="Names not in the data">
      <Notice tone="warning">
        No variable matches {countOf(unknownNames.length, "name")}, so a search ignores what is said of{" "}
        {unknownNames.length === 1 ? "it" : "them"}.
      </Notice>
      {unknownNames.slice(0, MOST_UNKNOWN).map((name) => (
        <div key={name} className={styles.replacement}>
          <span className="truncate" title={name}>
            {name}
          </span>
          <Select
            label={`Replace ${name} by`}
            hideLabel
            placeholder="Replace by…"
            value={undefined}
            options={optionsOf(names)}
            onChange={(other) => replaceName(record, name, other)}
          />
          <IconButton icon={X} label={`Remove ${name}`} onPress={() => replaceName(record, name)} />
        </div>
      ))}
    </Section>
  );
}

function EdgeRules({ record, names }: KnowledgeProps): ReactElement {
  const [from, setFrom] = useState<string>();
  const [to, setTo] = useState<string>();
  const [shown, setShown] = useState(PAGE_RULES);
  const rules = rulesOf(record.knowledge);
  const pair = from !== undefined && to !== undefined && from !== to ? { from, to } : undefined;
  return (
    <Section title="Required and forbidden edges">
      <Columns>
        <Select label="Cause" selfEvident value={from} options={optionsOf(names)} onChange={setFrom} />
        <Select
          label="Effect"
          selfEvident
          value={to}
          options={optionsOf(names.filter((name) => name !== from))}
          onChange={setTo}
        />
      </Columns>
      <Columns>
        <Button isDisabled={!pair} onPress={() => addRule(record, { kind: "required", ...pair! })}>
          Require
        </Button>
        <Button isDisabled={!pair} onPress={() => addRule(record, { kind: "forbidden", ...pair! })}>
          Forbid
        </Button>
      </Columns>
      <p className="small muted">
        Forbidding an edge leaves its reverse possible. You can also draw rules under Edges.
      </p>
      <ul aria-label="Rules" className={styles.rules}>
        {rules.slice(0, shown).map((rule, index) => (
          <li key={index}>
            <Row>
              <Badge tone={rule.kind === "required" ? "success" : "danger"}>{rule.kind}</Badge>
              <span className="truncate" title={`${rule.from} → ${rule.to}`}>
                {rule.from} → {rule.to}
              </span>
              <Spacer />
              <IconButton
                icon={X}
                label={`Remove ${rule.kind} ${rule.from} → ${rule.to}`}
                onPress={() => removeRules(record, [rule])}
              />
            </Row>
          </li>
        ))}
      </ul>
      {rules.length > shown && (
        <Button variant="quiet" onPress={() => setShown(shown + 5 * PAGE_RULES)}>
          Show more
        </Button>
      )}
    </Section>
  );
}

function Rules(props: KnowledgeProps): ReactElement {
  return (
    <Stack gap={4}>
      <DatasetChoice record={props.record} />
      <UnknownNames {...props} />
      <EdgeRules {...props} />
      <WeightRules record={props.record} />
    </Stack>
  );
}

export default function RulesPanel(): ReactElement {
  return <WithKnowledge view={Rules} />;
}
