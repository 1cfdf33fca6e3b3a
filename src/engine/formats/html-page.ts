// The pieces of every HTML report. Each takes plain text and escapes it, unless a parameter's name says "html".
import { VERSION } from "../version.ts";
import { escapeMarkup } from "./markup.ts";

const STYLE = `
:root { color-scheme: light dark; }
body { max-width: 68rem; margin: 2rem auto; padding: 0 1rem; font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; } h2 { margin: 2.5rem 0 .4rem; font-size: 1.25rem; border-bottom: 1px solid #8888; }
h3 { margin: 1.8rem 0 .4rem; font-size: 1.05rem; } h4, h5 { margin: 1.1rem 0 .3rem; font-size: 1em; } h5 { font-weight: 500; font-style: italic; }
h2, h3, h4, h5, :is(h2, h3, h4, h5) + p { break-after: avoid; }
p, ul { margin: .4rem 0; } p, li, dd { break-inside: avoid; } td p { margin: 0; } a { color: inherit; }
svg { display: block; max-width: 100%; height: auto; max-height: 36rem; margin: .6rem 0; break-inside: avoid; }
pre { margin: 0; font-size: .8em; white-space: pre-wrap; word-break: break-all; }
dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: .2rem 1.5rem; margin: .6rem 0; } dd { margin: 0; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem .6rem; text-align: left; vertical-align: top; overflow-wrap: break-word; max-width: 24rem; }
tbody { border-top: 1px solid #8885; break-inside: avoid; } td[rowspan] { max-width: 18rem; }
thead, dt, .muted { color: color-mix(in srgb, CanvasText 68%, Canvas); } thead th { font-weight: 500; }
.count { text-align: right; white-space: nowrap; }
mark { padding: 0 .35em; border-radius: 4px; background: color-mix(in srgb, var(--mark) 24%, transparent); color: inherit; print-color-adjust: exact; }
.blue { --mark: #0072b2; } .orange { --mark: #e69f00; } .green { --mark: #009e73; } .red { --mark: #d55e00; }
.purple { --mark: #cc79a7; } .sky { --mark: #56b4e9; } .grey { --mark: #aab; } .ink { --mark: #556; }
footer { margin-top: 2rem; }
@page { margin: 16mm 14mm; @bottom-right { content: counter(page) " of " counter(pages); font: 8pt system-ui, sans-serif; } }
@media print {
  :root { color-scheme: light; } body { margin: 0; padding: 0; font-size: 9.5pt; } table { font-size: 8.5pt; }
  th, td { padding: .15rem .4rem; max-width: 45mm; } svg { max-height: 150mm; } a { text-decoration: none; }
}`;

export function headingHtml(text: string, level: number): string {
  return `<h${level}>${escapeMarkup(text)}</h${level}>`;
}

export function paragraphHtml(text: string): string {
  return `<p>${escapeMarkup(text)}</p>`;
}

export function listHtml(entries: readonly string[]): string {
  return `<ul>${entries.map((entry) => `<li>${escapeMarkup(entry)}</li>`).join("")}</ul>`;
}

/** Nothing, when there are no entries. */
export function titledListHtml(title: string, entries: readonly string[], level: number): string {
  return entries.length > 0 ? headingHtml(title, level) + listHtml(entries) : "";
}

/** Rows without a value are left out. */
export function factsHtml(rows: readonly (readonly [label: string, value: string | undefined])[]): string {
  const shown = rows.map(([label, value]) =>
    value === undefined ? "" : `<dt>${escapeMarkup(label)}</dt><dd>${escapeMarkup(value)}</dd>`,
  );
  return `<dl>${shown.join("")}</dl>`;
}

/** One page that runs no script and loads nothing. */
export function htmlPage(title: string, bodyHtml: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
${headingHtml(title, 1)}
${bodyHtml}
</main>
<footer class="muted">Written by Whence ${VERSION}.</footer>
</body>
</html>
`;
}
