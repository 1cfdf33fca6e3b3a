import { clientsClaim } from "workbox-core";
import { addPlugins, cleanupOutdatedCaches, precacheAndRoute, type PrecacheEntry } from "workbox-precaching";
import securityHeaders from "../../scripts/security-headers.json";

declare const self: EventTarget & { __WB_MANIFEST: PrecacheEntry[]; skipWaiting(): Promise<void> };

// A static host sends none of these headers. With them the page can share memory with its workers,
// and the workers are held to the page's content security policy.
addPlugins([
  {
    handlerWillRespond: ({ response }) => {
      const headers = new Headers(response.headers);
      for (const [name, value] of Object.entries(securityHeaders)) headers.set(name, value);
      return Promise.resolve(new Response(response.body, { status: response.status, headers }));
    },
  },
]);
precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });
cleanupOutdatedCaches();
clientsClaim();

self.addEventListener("message", (event) => {
  if ((event as MessageEvent<{ type?: string } | undefined>).data?.type === "SKIP_WAITING") void self.skipWaiting();
});
