import type { ReactElement } from "react";
import { knowledgeOf, type Holder } from "../../project/properties.ts";
import { useProject } from "../../project/store.ts";
import { HelpLink } from "../help/help-link.tsx";

/** Says where the rules for learning go. */
export function KnowledgeNote({ item }: { item: Holder }): ReactElement {
  const name = useProject((state) => knowledgeOf(item, state)?.name);
  return (
    <p className="small muted">
      Kept in {name ? `“${name}”` : "the prior knowledge"}, for the next search.{" "}
      <HelpLink page="properties.md#rules-for-learning">What each does</HelpLink>
    </p>
  );
}
