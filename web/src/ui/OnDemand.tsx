/** A part of the page that is loaded when it is first shown. */

import type { ComponentType } from "preact";
import { useEffect, useState } from "preact/hooks";
import { reportNotLoaded } from "../state/notice";

export function OnDemand({ load }: { load(): Promise<{ Part: ComponentType }> }) {
  const [module, setModule] = useState<{ Part: ComponentType }>();
  useEffect(() => void load().then(setModule, reportNotLoaded), []);
  return module ? <module.Part /> : null;
}
