// Compiles each assembly/index.ts under src/engine into a sibling binary.generated.ts, in two SIMD variants.
// The bytes are inlined so that the engine loads the same way in Node, a worker and a bundler.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

const VARIANTS = { plain: ["simd"], relaxed: ["simd", "relaxed-simd"] };

async function compile(entry, features) {
  const asc = await import("assemblyscript/asc");
  let binary;
  const flags = ["-O3", "--noAssert", "--runtime", "stub", "--use", "abort=", "--enable", features.join(",")];
  const { error } = await asc.main([entry, "--outFile", "kernels.wasm", ...flags], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw error;
  return Buffer.from(binary).toString("base64");
}

const entries = readdirSync("src/engine", { recursive: true })
  .filter((path) => path.endsWith(`assembly${sep}index.ts`))
  .map((path) => join("src/engine", path));

for (const entry of entries) {
  const folder = dirname(entry);
  const output = join(folder, "../binary.generated.ts");
  const hash = createHash("sha256").update(readFileSync(new URL(import.meta.url)));
  for (const name of readdirSync(folder)) hash.update(readFileSync(join(folder, name)));
  const lines = [`// Generated from assembly/, ${hash.digest("hex")}`];
  if (existsSync(output) && readFileSync(output, "utf8").startsWith(lines[0])) continue;
  for (const [variant, features] of Object.entries(VARIANTS)) {
    lines.push(`export const ${variant}: string = "${await compile(entry, features)}";`);
  }
  writeFileSync(output, `${lines.join("\n")}\n`);
}
