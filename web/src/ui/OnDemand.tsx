/** A part of the page that is loaded when it is first shown. */

import type { ComponentType } from "preact";
import { useEffect, useState } from "preact/hooks";

export function OnDemand({ load }: { load(): Promise<{ Part: ComponentType }> }) {
  const [module, setModule] = useState<{ Part: ComponentType }>();
  useEffect(() => void load().then(setModule, () => setModule({ Part: NotLoaded })), []);
  return module ? <module.Part /> : null;
}

export function NotLoaded() {
  return (
    <p class="empty" role="alert">
      This part could not be loaded. Check the connection, and reload the page.
    </p>
  );
}
