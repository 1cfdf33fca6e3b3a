import type { ReactElement } from "react";
import { forwards, isArc, pairKey, type Edge } from "../../engine/graph/graph.ts";
import { ACCESS } from "../../engine/properties/access.ts";
import { rulingOn } from "../../engine/properties/arcs.ts";
import { Draft } from "../../engine/properties/draft.ts";
import { describeTarget, type Sheet, type Target } from "../../engine/properties/sheet.ts";
import type { Holder } from "../../project/properties.ts";
import { Checkbox, NumberField } from "../../ui/fields.tsx";
import { Row, Section, Stack } from "../../ui/layout.tsx";
import { ColorField } from "./color-field.tsx";
import { CommentField } from "./comment.tsx";
import { setProperty } from "./edits.ts";
import { KnowledgeNote } from "./knowledge-note.tsx";
import styles from "./properties.module.css";

function Rules({ item, draft, target }: { item: Holder; draft: Draft; target: Target }): ReactElement {
  const [isFixed, isForbidden] = [ACCESS.fixed, ACCESS.forbidden].map((access) => access.read(draft, target) === true);
  const name = describeTarget(target);
  return (
    <fieldset className={styles.rules}>
      <legend className="truncate" title={name}>
        {name}
      </legend>
      <Row gap={4}>
        <Checkbox
          label="Fixed"
          hint="Every search keeps this arrow."
          checked={isFixed}
          disabled={isForbidden && !isFixed}
          onChange={(value) => setProperty(item, "fixed", target, value)}
        />
        <Checkbox
          label="Forbidden"
          hint="No search finds this arrow. Its reverse still may be found."
          checked={isForbidden}
          disabled={isFixed && !isForbidden}
          onChange={(value) => setProperty(item, "forbidden", target, value)}
        />
      </Row>
      {!isForbidden && rulingOn(draft.sheet, target).isForbidden && (
        <p className="small muted">Other rules exclude it already.</p>
      )}
      <NumberField
        label="Structural prior"
        hint="Above 0 favours this arrow and below 0 discourages it, without forcing. Only the MDL score uses it."
        inline
        min={-1}
        max={1}
        placeholder="−1 to 1"
        value={ACCESS.prior.read(draft, target) as number | undefined}
        onChange={(prior) => setProperty(item, "prior", target, prior)}
        onClear={() => setProperty(item, "prior", target, undefined)}
      />
    </fieldset>
  );
}

/** Rules are offered for both directions: a search may well find the other. */
export function ArcProperties({ item, sheet, edge }: { item: Holder; sheet: Sheet; edge: Edge }): ReactElement {
  const { from, to } = isArc(edge) ? forwards(edge) : edge;
  const target = { node: from, to };
  const draft = new Draft(sheet);
  const note = draft.notes.get(pairKey(from, to));
  return (
    <Stack gap={4}>
      <Section title="Learning">
        <Rules {...{ item, draft, target }} />
        {from !== to && <Rules {...{ item, draft }} target={{ node: to, to: from }} />}
        <KnowledgeNote item={item} />
      </Section>
      <Stack>
        <CommentField value={note?.comment} onChange={(text) => setProperty(item, "arcComment", target, text)} />
        <ColorField value={note?.color} onChange={(color) => setProperty(item, "arcColor", target, color)} />
      </Stack>
    </Stack>
  );
}
