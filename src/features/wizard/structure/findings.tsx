import type { ReactElement } from "react";
import type { ImportFacts, SkippedLines } from "../../../engine/data/table/facts.ts";
import { countOf } from "../../../engine/wording.ts";
import { Disclosure, Facts, Section } from "../../../ui/layout.tsx";
import styles from "../wizard.module.css";

const MOST_LINES = 100;
const REASONS: Record<SkippedLines["reason"], string> = {
  title: "title",
  comment: "comment",
  blank: "blank",
  "repeated-header": "repeated header",
  footer: "footer",
};

function Lines({
  title,
  lines,
  total = lines.length,
  startsOpen,
}: {
  title: string;
  lines: readonly string[];
  total?: number;
  startsOpen?: boolean;
}): ReactElement | null {
  if (total === 0) return null;
  return (
    <Disclosure title={title} startsOpen={startsOpen}>
      <ul className={`${styles.list} small`} tabIndex={0} aria-label={title}>
        {lines.slice(0, MOST_LINES).map((line, index) => (
          <li key={index}>{line}</li>
        ))}
        {total > MOST_LINES && <li className="muted">and {(total - MOST_LINES).toLocaleString("en-US")} more</li>}
      </ul>
    </Disclosure>
  );
}

/** What was guessed, skipped and repaired. */
export function Findings({ facts }: { facts: ImportFacts }): ReactElement | null {
  const { skippedLines, raggedRows, raggedRowCount, repairedNames } = facts;
  const guesses = facts.guesses.filter(({ setting }) => !setting.startsWith("variables"));
  const skipped = skippedLines.reduce((sum, { firstLine, lastLine }) => sum + lastLine - firstLine + 1, 0);
  if (guesses.length + skipped + raggedRowCount + repairedNames.length === 0) return null;
  return (
    <Section title="Detected">
      <Facts rows={guesses.map(({ label, value }) => [label, value])} />
      <Lines title="Why" lines={guesses.map(({ label, reason }) => `${label}: ${reason}`)} />
      <Lines
        title={`${countOf(skipped, "line")} skipped`}
        lines={skippedLines.map(
          ({ firstLine, lastLine, reason, text }) =>
            `${firstLine === lastLine ? `Line ${firstLine}` : `Lines ${firstLine} to ${lastLine}`}, ${REASONS[reason]}${text && `: ${text}`}`,
        )}
      />
      <Lines
        title={`${countOf(raggedRowCount, "row")} too short or too long`}
        total={raggedRowCount}
        lines={raggedRows.map(
          ({ line, cells, expected }) => `Line ${line} has ${countOf(cells, "cell")}, not ${expected}.`,
        )}
      />
      <Lines
        title={`${countOf(repairedNames.length, "name")} repaired`}
        startsOpen
        lines={repairedNames.map(
          ({ column, original, name }) =>
            `Column ${column + 1} ${original ? `repeats “${original}”` : "has no name"} and becomes “${name}”.`,
        )}
      />
    </Section>
  );
}
