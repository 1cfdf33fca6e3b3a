#!/usr/bin/env node
// Serves the built app to this machine alone. It has no back end: every answer is a static file.
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const USAGE =
  "Usage: whence-studio [--port N]\nServes Whence on 127.0.0.1, by default at port 4173. Port 0 takes any free one.";

function fail(message) {
  console.error(message);
  process.exit(1);
}

function readArguments() {
  try {
    return parseArgs({
      options: { port: { type: "string", short: "p", default: "4173" }, help: { type: "boolean", short: "h" } },
    }).values;
  } catch (error) {
    return fail(`${error.message}\n${USAGE}`);
  }
}

const { port, help } = readArguments();
if (help) {
  console.log(USAGE);
  process.exit(0);
}
if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`--port ${port} is not a port. Give a whole number up to 65535.`);

const folder = fileURLToPath(new URL("../dist/app", import.meta.url));
if (!existsSync(folder)) fail("The app has not been built. Run `npm run build` first.");

const headers = new Map(
  Object.entries(JSON.parse(readFileSync(new URL("security-headers.json", import.meta.url), "utf8"))),
);
// `dev` looks files up at each request, so a rebuild needs no restart.
const files = sirv(folder, { dev: true, etag: true });
const server = createServer((request, response) => {
  response.setHeaders(headers);
  if (request.method === "GET" || request.method === "HEAD") files(request, response);
  else response.writeHead(405, { Allow: "GET, HEAD" }).end();
});
server.on("error", (error) =>
  fail(error.code === "EADDRINUSE" ? `Port ${port} is in use. Choose another with --port.` : error.message),
);
server.listen(Number(port), "127.0.0.1", () => console.log(`Whence is at http://127.0.0.1:${server.address().port}/`));
