/** Help on the keys. */

import { DEMO_KEYS, type KeyUse, OTHER_KEYS, PRESENTING_KEYS, TIMELINE_KEYS } from "./keys";
import { Terms } from "./Terms";
import "./help.css";

export function KeysHelp() {
  return (
    <div class="help-columns forms">
      <Keys title="The timeline, from outside the editors" uses={TIMELINE_KEYS} />
      <Keys title="Demos" uses={DEMO_KEYS} />
      <Keys title="Elsewhere" uses={OTHER_KEYS} />
      <Keys title="Presenting, from outside the editors" uses={PRESENTING_KEYS} />
    </div>
  );
}

export function Keys({ title, uses }: { title: string; uses: KeyUse[] }) {
  return (
    <Terms
      title={title}
      terms={uses.map(([keys, meaning]) => [keys.map((it) => <kbd key={it}>{it}</kbd>), meaning])}
    />
  );
}
