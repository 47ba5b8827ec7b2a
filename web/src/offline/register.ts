/** Has the browser keep the whole site, so that it works offline after one visit. */

/** The first view has the connection to itself for this long. */
const DELAY_MS = 3000;

export function keepOffline(): void {
  if (!import.meta.env.PROD) return;
  const register = async () => {
    try {
      await navigator.serviceWorker.register("./service-worker.js");
    } catch {
      // Without HTTPS, or with storage blocked, the page works as long as the connection does.
    }
  };
  addEventListener("load", () => setTimeout(register, DELAY_MS));
}
