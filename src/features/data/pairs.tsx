import { ArrowLeftRight } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { isModelled, type Dataset } from "../../engine/data/dataset.ts";
import { IconButton } from "../../ui/button.tsx";
import { optionsOf, Select, TextField } from "../../ui/fields.tsx";
import { useDataView } from "./data-store.ts";
import styles from "./data.module.css";
import { PairChart } from "./pair-chart.tsx";

const MOST_LISTED = 300;

export function Pairs({ data }: { data: Dataset }): ReactElement {
  const chosen = useDataView();
  const [search, setSearch] = useState("");
  const names = useMemo(() => data.variables.map(({ name }) => name), [data]);
  const usual = [...data.variables.filter(isModelled).slice(0, 2), ...data.variables.slice(0, 2)].map(
    ({ name }) => name,
  );
  const first = names.find((name) => name === chosen.first) ?? usual[0];
  const second = names.find((name) => name === chosen.second) ?? usual.find((name) => name !== first) ?? first;
  const wanted = search.trim().toLowerCase();
  const listed = names.filter((name) => name.toLowerCase().includes(wanted)).slice(0, MOST_LISTED);
  const optionsWith = (name: string): string[] => (listed.includes(name) ? listed : [name, ...listed]);
  return (
    <div className={styles.page}>
      <div className={styles.pickers}>
        <Select
          label="First variable"
          selfEvident
          value={first}
          options={optionsOf(optionsWith(first))}
          onChange={(name) => useDataView.setState({ first: name, second })}
        />
        <IconButton
          icon={ArrowLeftRight}
          label="Swap the variables"
          onPress={() => useDataView.setState({ first: second, second: first })}
        />
        <Select
          label="Second variable"
          selfEvident
          value={second}
          options={optionsOf(optionsWith(second))}
          onChange={(name) => useDataView.setState({ first, second: name })}
        />
        {names.length > MOST_LISTED && (
          <TextField
            label={`Narrow the lists (${MOST_LISTED} shown)`}
            selfEvident
            type="search"
            placeholder="Part of a name"
            value={search}
            onChange={setSearch}
          />
        )}
      </div>
      <div className={styles.pair}>
        <PairChart data={data} first={names.indexOf(first)} second={names.indexOf(second)} />
      </div>
    </div>
  );
}
