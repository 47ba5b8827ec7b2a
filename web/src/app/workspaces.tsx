/** The workspaces and their tabs. All but the first are loaded when they are first opened. */

import { signal } from "@preact/signals";
import type { ComponentType } from "preact";
import { useEffect } from "preact/hooks";
import { openWorkspace, workspace } from "../state/layout";
import { NotLoaded } from "../ui/OnDemand";
import { ParseWorkspace } from "../views/ParseWorkspace";

interface Workspace {
  /** What links call it. */
  name: string;
  title: string;
  load(): Promise<{ Workspace: ComponentType }>;
}

/** In the order of their tabs: Parse, Grammar, Top-down, Bottom-up, Fragment, Tests. */
export const WORKSPACES: Workspace[] = [
  { name: "parse", title: "Parse", load: async () => ({ Workspace: ParseWorkspace }) },
  { name: "grammar", title: "Grammar", load: () => import("../views/grammar/GrammarWorkspace") },
  { name: "top-down", title: "Top-down", load: () => import("../views/top-down/TopDownWorkspace") },
  {
    name: "bottom-up",
    title: "Bottom-up",
    load: () => import("../views/bottom-up/BottomUpWorkspace"),
  },
  { name: "fragment", title: "Fragment", load: () => import("../views/fragment/Workspace") },
  { name: "tests", title: "Tests", load: () => import("../views/tests/Workspace") },
];

const loaded = signal(new Map<string, ComponentType>([["parse", ParseWorkspace]]));

const current = () => WORKSPACES.find(({ name }) => name === workspace.value) ?? WORKSPACES[0];

export const isWorkspaceLoaded = () => loaded.value.has(current()?.name ?? "");

export function WorkspaceTabs() {
  return (
    <nav class="tabs" aria-label="Workspaces">
      {WORKSPACES.map(({ name, title }) => (
        <button
          key={name}
          type="button"
          aria-current={name === current()?.name && "page"}
          onClick={() => openWorkspace(name)}
        >
          {title}
        </button>
      ))}
    </nav>
  );
}

export function OpenWorkspace() {
  const open = current();
  const View = open && loaded.value.get(open.name);
  useEffect(() => {
    if (!open || View) return;
    const keep = (view: ComponentType) => {
      loaded.value = new Map(loaded.peek()).set(open.name, view);
    };
    open.load().then(
      (module) => keep(module.Workspace),
      () => keep(NotLoaded),
    );
  }, [open]);
  return View ? <View /> : <p class="empty">Loading…</p>;
}
