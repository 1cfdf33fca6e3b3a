// Each SIMD kernel's rate in Chromium, as a share of what one core can do at best.
import { fileURLToPath } from "node:url";
import * as asc from "assemblyscript/asc";
import { withBundledPage } from "../bundled-page.js";
import { printTable } from "../table.js";

async function compilePeaks() {
  let binary;
  const entry = fileURLToPath(new URL("../probes/assembly/peaks.ts", import.meta.url));
  const flags = ["-O3", "--runtime", "stub", "--enable", "simd,relaxed-simd", "--outFile", "peaks.wasm"];
  const { error } = await asc.main([entry, ...flags], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw error;
  return Buffer.from(binary).toString("base64");
}

const binary = await compilePeaks();
const { peaks, kernels } = await withBundledPage(new URL("../probes/kernels.js", import.meta.url), (page) =>
  page.evaluate((given) => probe.measure(given), binary),
);
console.log(`The peaks are those that WebAssembly's 128-bit SIMD can reach on one core. Native code with wider vectors reaches more.
A kernel that streams through memory is held against reading alone, and what it writes does not count.`);
printTable(peaks);
printTable(kernels);
