/** Opens the file picker. Gives no files when it is dismissed. */
export function pickFiles({ multiple = false, accept = "" }: { multiple?: boolean; accept?: string } = {}): Promise<
  File[]
> {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple, accept });
  return new Promise((resolve) => {
    input.addEventListener("change", () => resolve([...(input.files ?? [])]));
    input.addEventListener("cancel", () => resolve([]));
    input.click();
  });
}

/** Saves `content` through the browser's downloads. */
export function download(fileName: string, content: BlobPart, type: string = "text/plain"): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: fileName.replace(/[\\/:*?"<>|]+/g, "_") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** "survey" for "survey.csv.gz". */
export function stemOf(fileName: string): string {
  return fileName.replace(/(\.[a-z][a-z0-9]{0,7})?(\.gz)?$/i, "") || fileName;
}
