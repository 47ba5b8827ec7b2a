/** The menu of ways to show a scene to others. Each is loaded when it is chosen. */

import { reportNotLoaded } from "../state/notice";
import { Icon } from "../ui/Icon";
import { recording } from "./story";

const WAYS: [title: string, summary: string, load: () => Promise<{ start(): void }>][] = [
  [
    "Record a demo",
    "Type and add captions; a link plays it back",
    () => import("../demo/RecorderBar"),
  ],
  ["Title and note", "Tell those who open your link what to do", () => import("../demo/Details")],
  [
    "Present",
    "Large type for a projector, driven by keys",
    () => import("../present/PresenterBar"),
  ],
  ["Embed", "Put the views you choose in a page of your own", () => import("../embed/EmbedDialog")],
];

export function TeachMenu() {
  return (
    <>
      <button type="button" class="button" popovertarget="teach" disabled={!!recording.value}>
        Teach
        <Icon name="down" />
      </button>
      <nav id="teach" class="menu" popover="auto" aria-label="Teach">
        {WAYS.map(([title, summary, load]) => (
          <button
            key={title}
            type="button"
            popovertarget="teach"
            onClick={() => load().then(({ start }) => start(), reportNotLoaded)}
          >
            <b>{title}</b> <span>{summary}</span>
          </button>
        ))}
      </nav>
    </>
  );
}
