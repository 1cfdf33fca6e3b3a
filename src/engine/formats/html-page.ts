// The pieces of every HTML report. Each takes plain text and escapes it, unless a parameter's name says "html".
import { VERSION } from "../version.ts";
import { escapeMarkup } from "./markup.ts";

const STYLE = `
:root { color-scheme: light dark; }
body { max-width: 68rem; margin: 2rem auto; padding: 0 1rem; font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.4rem; } h2 { margin: 2rem 0 .4rem; font-size: 1.15rem; } h3 { margin: 1.6rem 0 .4rem; font-size: 1rem; }
h4 { margin: 1.1rem 0 .3rem; font-size: .9rem; } h2, h3, h4 { break-after: avoid; } ul { margin: .4rem 0; }
svg { max-width: 100%; height: auto; max-height: 90vh; break-inside: avoid; } pre { font-size: 12px; white-space: pre-wrap; }
@media print { body { margin: 0; font-size: 10pt; } }
p { margin: 0; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .2rem 1.5rem; } dd { margin: 0; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem .6rem; text-align: left; vertical-align: top; overflow-wrap: break-word; }
tbody { border-top: 1px solid #8885; break-inside: avoid; } td[rowspan] { max-width: 18rem; }
thead, dt, .muted { color: color-mix(in srgb, CanvasText 68%, Canvas); } thead th { font-weight: 500; }
.count { text-align: right; white-space: nowrap; }
mark { padding: 0 .35em; border-radius: 4px; background: color-mix(in srgb, var(--mark) 24%, transparent); color: inherit; print-color-adjust: exact; }
.blue { --mark: #0072b2; } .orange { --mark: #e69f00; } .green { --mark: #009e73; } .red { --mark: #d55e00; }
.purple { --mark: #cc79a7; } .sky { --mark: #56b4e9; } .grey { --mark: #aab; } .ink { --mark: #556; }
footer { margin-top: 2rem; }`;

export function headingHtml(text: string, level: number): string {
  return `<h${level}>${escapeMarkup(text)}</h${level}>`;
}

export function paragraphHtml(text: string): string {
  return `<p>${escapeMarkup(text)}</p>`;
}

export function listHtml(entries: readonly string[]): string {
  return `<ul>${entries.map((entry) => `<li>${escapeMarkup(entry)}</li>`).join("")}</ul>`;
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
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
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
