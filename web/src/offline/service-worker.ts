/**
 * Keeps one whole version of the site, and the one before it for tabs that are still open.
 *
 * The page itself comes from the network whenever that answers, so a new version shows at the next
 * visit. Every file that it names has a hash in its name, and comes from a cache if any has it.
 */

interface Waiting extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface Fetching extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

/** The types of the DOM, which the rest of the page needs, leave out those of service workers. */
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate", listener: (event: Waiting) => void): void;
  addEventListener(type: "fetch", listener: (event: Fetching) => void): void;
};
/** The build puts this here. */
declare const SITE: { version: string; files: string[] };

/** A network that takes longer than this counts as down. */
const PATIENCE_MS = 3000;

const { scope } = self.registration;
/** Other sites may share the origin, and so the caches. */
const prefix = `parsescope ${scope} `;
const cacheName = prefix + SITE.version;

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  const page = new Request(scope, { cache: "no-cache" });
  await cache.addAll([page, ...SITE.files]).catch(async (error) => {
    await caches.delete(cacheName);
    throw error;
  });
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((it) => it.startsWith(prefix) && it !== cacheName);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function page(request: Request): Promise<Response> {
  const fresh = fetch(request, { cache: "no-cache" });
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh.catch(() => undefined), late]);
  if (response && response.status < 500) return response;
  return (await caches.match(scope, { cacheName, ignoreVary: true })) ?? fresh;
}

async function file(request: Request): Promise<Response> {
  const own = await caches.match(request, { cacheName, ignoreVary: true });
  return own ?? (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (event.request.method !== "GET" || !address.startsWith(scope)) return;
  const path = address.slice(scope.length);
  if (path === "" || path === "index.html") event.respondWith(page(event.request));
  else if (path.startsWith("assets/") || SITE.files.includes(path)) {
    event.respondWith(file(event.request));
  }
});

export {};
