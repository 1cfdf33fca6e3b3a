import DOMPurify from "dompurify";
import type { ReactElement } from "react";
import { TextField } from "../../ui/fields.tsx";
import { Stack } from "../../ui/layout.tsx";
import styles from "./properties.module.css";

const TAGS = "a b blockquote br code em i li ol p pre s small span strong sub sup table tbody td th thead tr u ul";

/** Text markup and links only: nothing that runs, loads, styles the page or takes input. */
function sanitised(html: string): DocumentFragment {
  const body = DOMPurify.sanitize(html, {
    ALLOWED_TAGS: TAGS.split(" "),
    ALLOWED_ATTR: ["href"],
    ALLOWED_URI_REGEXP: /^(https?|mailto):/i,
    ALLOW_DATA_ATTR: false,
    ALLOW_ARIA_ATTR: false,
    RETURN_DOM_FRAGMENT: true,
  })!;
  for (const link of body.querySelectorAll("a")) Object.assign(link, { target: "_blank", rel: "noopener noreferrer" });
  return body;
}

/** A comment too long for its field, or written in HTML, is also shown as it reads. */
export function CommentField({
  value = "",
  onChange,
}: {
  value?: string;
  onChange: (text: string) => void;
}): ReactElement {
  const isHtml = /<(\/[a-z]|br|html|img)/i.test(value);
  return (
    <Stack gap={1}>
      <TextField
        label="Comment"
        selfEvident
        placeholder="Plain text or HTML"
        value={value}
        onCommit={(text) => onChange(text.trim())}
      />
      {isHtml && (
        <div className={styles.comment} data-testid="comment" ref={(box) => box?.replaceChildren(sanitised(value))} />
      )}
      {!isHtml && value.length > 36 && <p className={styles.comment}>{value}</p>}
    </Stack>
  );
}
