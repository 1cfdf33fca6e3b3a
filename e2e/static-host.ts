import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

/** A plain static host, with no special headers, that has the app under a sub-path. */
export async function startHost() {
  const files = sirv("dist/app");
  const requested: string[] = [];
  let release = 1;
  let withheld: string | undefined;
  const server = createServer((request, response) => {
    requested.push(request.url!);
    if (!request.url!.startsWith("/some/where/")) return void response.writeHead(404).end();
    request.url = request.url!.slice("/some/where".length);
    if (request.url === withheld) return void response.writeHead(503).end();
    if (request.url !== "/service-worker.js") return files(request, response);
    const script = `${readFileSync("dist/app/service-worker.js", "utf8")}\n// Release ${release}`;
    response.writeHead(200, { "Content-Type": "text/javascript" }).end(script);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/some/where/`,
    requested,
    releaseNewVersion: () => release++,
    withhold: (path: string | undefined) => void (withheld = path),
    stop: () => server.close().closeAllConnections(),
  };
}
