import { clientsClaim } from "workbox-core";
import { cleanupOutdatedCaches, PrecacheController, PrecacheRoute, type PrecacheEntry } from "workbox-precaching";
import { registerRoute } from "workbox-routing";
import securityHeaders from "../../scripts/security-headers.json";

declare const self: EventTarget & { __WB_MANIFEST: PrecacheEntry[]; skipWaiting(): Promise<void> };

type LifeEvent = Parameters<PrecacheController["install"]>[0];

const DOWNLOADS_AT_ONCE = 4;

// A static host sends none of these headers. With them the page can share memory with its workers,
// and the workers are held to the page's content security policy.
function withSecurityHeaders({ response }: { response: Response }): Promise<Response> {
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(securityHeaders)) headers.set(name, value);
  return Promise.resolve(new Response(response.body, { status: response.status, headers }));
}

const files = new PrecacheController({ plugins: [{ handlerWillRespond: withSecurityHeaders }] });
files.addToCacheList(self.__WB_MANIFEST);

/** Workbox alone would fetch the hundreds of files one after another. */
async function storeFiles(event: LifeEvent): Promise<void> {
  const waiting = files.getURLsToCacheKeys().entries();
  async function storeNext(): Promise<void> {
    for (const [url, cacheKey] of waiting) {
      // A file whose name holds no hash has its revision in the key, and must not come from the HTTP cache.
      const request = new Request(url, { cache: cacheKey === url ? "default" : "reload" });
      await Promise.all(files.strategy.handleAll({ event, request, params: { cacheKey } }));
    }
  }
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, storeNext));
}

self.addEventListener("install", (event) => (event as LifeEvent).waitUntil(storeFiles(event as LifeEvent)));
self.addEventListener("activate", (event) => void files.activate(event as LifeEvent));
registerRoute(new PrecacheRoute(files, { ignoreURLParametersMatching: [/./] }));
cleanupOutdatedCaches();
clientsClaim();

self.addEventListener("message", (event) => {
  if ((event as MessageEvent<{ type?: string } | undefined>).data?.type === "SKIP_WAITING") void self.skipWaiting();
});
