import { FileUp, Workflow, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { WhenceError } from "../../engine/errors.ts";
import { readNameLists } from "../../engine/formats/name-lists.ts";
import { countOf, listOf } from "../../engine/wording.ts";
import { readFile } from "../../project/read-file.ts";
import { addItem, openItem, useItems } from "../../project/store.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { MultiSelect } from "../../ui/choices.tsx";
import { Checkbox, Select } from "../../ui/fields.tsx";
import { pickFiles } from "../../ui/files.ts";
import { Row, Section, Spacer, Stack } from "../../ui/layout.tsx";
import { attempt, notify } from "../../ui/toast-store.ts";
import { quickPool } from "../../workers/pool.ts";
import { graphWithoutGuesses } from "../runs/results.ts";
import { addGraph, barred, removeGraph, setBarred, type GraphUse } from "./constraint-edits.ts";
import styles from "./knowledge.module.css";
import { WithKnowledge, type KnowledgeProps } from "./with-knowledge.tsx";

const USES = [
  { value: "allow", label: "Allow only its edges" },
  { value: "require", label: "Require its arrows" },
  { value: "fix", label: "Both: exactly this structure" },
] as const;
/** A longer list is counted, not shown. */
const MOST_CHIPS = 60;

function Graphs({ record, names }: KnowledgeProps): ReactElement {
  const items = [...useItems("graph"), ...useItems("run")].filter(({ graph }) => graph !== undefined);
  const [id, setId] = useState<string>();
  const [use, setUse] = useState<GraphUse>("allow");
  const [restrictsOthers, setRestrictsOthers] = useState(false);
  const chosen = items.find((item) => item.id === id) ?? items.at(0);
  return (
    <Section title="From a graph">
      {chosen ? (
        <>
          <Select
            label="Graph"
            selfEvident
            value={chosen.id}
            options={items.map((item) => ({ value: item.id, label: item.name }))}
            onChange={setId}
          />
          <Select
            label="Use"
            help="How that graph binds later searches."
            value={use}
            options={USES}
            onChange={setUse}
          />
          {use !== "require" && (
            <Checkbox
              label="Variables that it lacks get no edges"
              hint="Otherwise the graph binds only the edges among its own variables."
              checked={restrictsOthers}
              onChange={setRestrictsOthers}
            />
          )}
          <Button
            onPress={() =>
              addGraph(record, chosen.name, graphWithoutGuesses(chosen)!, use, restrictsOthers ? names : [])
            }
          >
            Add to the knowledge
          </Button>
        </>
      ) : (
        <p className="muted">Drop a graph file, or draw a graph, to keep the search to its edges.</p>
      )}
      <ul aria-label="Constraint graphs" className={styles.rules}>
        {record.knowledge.constraintGraphs?.map(({ name, nodes, arcs }, index) => (
          <li key={index}>
            <Row>
              <span className="truncate" title={name}>
                {name}
              </span>
              <Spacer />
              <span className="small muted">
                {countOf(arcs.length, "arrow")}, {countOf(nodes.length, "variable")}
              </span>
              <IconButton
                icon={X}
                label={`Remove the constraint graph ${name}`}
                onPress={() => removeGraph(record, index)}
              />
            </Row>
          </li>
        ))}
      </ul>
      {(record.knowledge.constraintGraphs?.length ?? 0) > 1 && (
        <p className="small muted">An edge must be allowed by each of them.</p>
      )}
    </Section>
  );
}

interface NameListProps {
  label: string;
  hint: string;
  placeholder: string;
  values: string[];
  names: string[];
  onChange: (values: string[]) => void;
}

function NameList({ label, hint, placeholder, values, names, onChange }: NameListProps): ReactElement {
  async function load(): Promise<void> {
    const [file] = await pickFiles();
    if (!file) return;
    const listed = new Set(readNameLists(await readFile(file)).flat());
    const known = names.filter((name) => listed.delete(name));
    if (known.length === 0)
      throw new WhenceError(
        "unknown-variable",
        `${file.name} names no variable of the data. List one name on each line.`,
      );
    onChange(known);
    if (listed.size > 0)
      notify(`No variable is named ${listOf([...listed])}, so that part of ${file.name} was ignored.`, "warning");
  }
  return (
    <div role="group" aria-label={label}>
      <Stack gap={1}>
        {values.length > MOST_CHIPS ? (
          <Row>
            {label}: {countOf(values.length, "variable")}
            <IconButton icon={X} label="Empty the list" onPress={() => onChange([])} />
          </Row>
        ) : (
          <MultiSelect
            label={label}
            hint={hint}
            placeholder={values.length > 0 ? "Add…" : placeholder}
            values={values}
            choices={names}
            onChange={onChange}
          />
        )}
        <Row>
          <Button variant="quiet" icon={FileUp} onPress={() => attempt(load)}>
            Load a list…
          </Button>
        </Row>
      </Stack>
    </div>
  );
}

function Constraints(props: KnowledgeProps): ReactElement {
  const { record, names, isLagged } = props;
  const { knowledge, datasetId } = record;
  const others = (list: readonly string[]): string[] => {
    const listed = new Set(list);
    return list.length === 0 ? [] : names.filter((name) => !listed.has(name));
  };
  async function keep(): Promise<void> {
    const graph = await quickPool.run("splines", "allowedGraph", { knowledge, names, isLagged });
    openItem(addItem({ kind: "graph", name: `${record.name}, allowed edges`, datasetId, graph }));
  }
  return (
    <Stack gap={4}>
      <Graphs {...props} />
      <Section title="Parents">
        <NameList
          label="Only these may be parents"
          hint="No arrow may start at any other variable."
          placeholder="Any variable"
          values={others(barred(knowledge, "from"))}
          names={names}
          onChange={(parents) => setBarred(record, "from", others(parents))}
        />
        <NameList
          label="These have no parents"
          hint="No arrow may point at these variables."
          placeholder="None"
          values={barred(knowledge, "to")}
          names={names}
          onChange={(roots) => setBarred(record, "to", roots)}
        />
      </Section>
      <Button icon={Workflow} onPress={() => attempt(keep)}>
        Keep the allowed edges as a graph
      </Button>
    </Stack>
  );
}

export default function ConstraintsPanel(): ReactElement {
  return <WithKnowledge view={Constraints} />;
}
