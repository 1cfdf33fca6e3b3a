import { headingHtml } from "../../engine/formats/html-page.ts";
import { escapeMarkup } from "../../engine/formats/markup.ts";

/** In UTC, so that it means the same to every reader. */
export function timeText(epochMilliseconds: number): string {
  return `${new Date(epochMilliseconds).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}

export function jsonHtml(title: string, value: unknown): string {
  const text = JSON.stringify(value, (_key, entry: unknown) =>
    ArrayBuffer.isView(entry) ? [...(entry as Float64Array)] : entry,
  );
  return `${headingHtml(title, 4)}<pre>${escapeMarkup(text)}</pre>`;
}
