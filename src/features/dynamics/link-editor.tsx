import { useState, type ReactElement } from "react";
import type { TemporalLink } from "../../engine/inference/temporal/links.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { editItem } from "../../project/store.ts";
import { Chip } from "../../ui/choices.tsx";
import { optionsOf, Select } from "../../ui/fields.tsx";
import { Columns, Row, Stack } from "../../ui/layout.tsx";

export function LinkEditor({ model, links }: { model: ModelRecord; links: TemporalLink[] }): ReactElement {
  const [current, setCurrent] = useState<string>();
  const { nodes } = model.network;
  const save = (next: TemporalLink[]): void =>
    editItem(model, "Change the links over time", (draft) => void (draft.temporalLinks = next));
  const states = JSON.stringify(nodes.find(({ name }) => name === current)?.states);
  const matches = nodes.filter(
    (node) => JSON.stringify(node.states) === states && !links.some(({ previous }) => previous === node.name),
  );
  function link(previous: string): void {
    save([...links, { previous, current: current! }]);
    setCurrent(undefined);
  }
  return (
    <Stack gap={2}>
      <Row gap={1} wrap>
        {links.map((one) => (
          <Chip
            key={one.previous}
            label={
              one.current === one.previous ? `${one.current} stays as it is` : `${one.current} becomes ${one.previous}`
            }
            onRemove={() => save(links.filter((other) => other !== one))}
          />
        ))}
      </Row>
      <Columns>
        <Select
          label="After each step, this node"
          hint="A node of the present step, whose distribution is handed on to the next."
          value={current}
          options={optionsOf(
            nodes.map(({ name }) => name).filter((name) => !links.some((one) => one.current === name)),
          )}
          onChange={setCurrent}
        />
        <Select
          label="becomes"
          hint="The node that stands for it one step later. It must have the same states."
          disabled={current === undefined}
          value={undefined}
          options={matches.map(({ name }) => ({
            value: name,
            label: name === current ? "itself: it never changes" : name,
          }))}
          onChange={link}
        />
      </Columns>
    </Stack>
  );
}
