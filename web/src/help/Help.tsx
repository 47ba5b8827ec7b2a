/** The dialog with help on the notations, on colours and shapes, and on the keys. */

import { signal } from "@preact/signals";
import { Segments } from "../ui/controls";
import { Dialog, openDialog } from "../ui/Dialog";
import { NotationHelp } from "./NotationHelp";
import { ShapesHelp } from "./ShapesHelp";
import { type Term, Terms } from "./Terms";
import "./help.css";

const PAGES = [
  { label: "Notation", value: NotationHelp },
  { label: "Colours and shapes", value: ShapesHelp },
  { label: "Keys", value: KeysHelp },
];

/** It opens where it was left. */
const page = signal(NotationHelp);

export function openHelp(): void {
  openDialog(<Help />);
}

function Help() {
  const Page = page.value;
  const controls = (
    <Segments
      label="Topic"
      value={Page}
      options={PAGES}
      onChange={(value) => {
        page.value = value;
      }}
    />
  );
  return (
    <Dialog title="Help" class="help" controls={controls}>
      <Page />
    </Dialog>
  );
}

function KeysHelp() {
  const term = (keys: string[], meaning: string): Term => [
    keys.map((it) => <kbd key={it}>{it}</kbd>),
    meaning,
  ];
  return (
    <div class="help-columns forms">
      <Terms
        title="The timeline, from outside the editors"
        terms={[
          term(["←", "→"], "One step of the view that you clicked last"),
          term(["Shift+←", "Shift+→"], "One token, in all views"),
          term(["Space"], "Play or pause"),
          term(["Home", "End"], "The first and the last step"),
        ]}
      />
      <Terms
        title="Elsewhere"
        terms={[
          term(["Esc"], "Closes a dialog, or restores a maximised view"),
          term(["Tab"], "Its first stop in a drawing lets the arrows pan it, and Enter fit it"),
          term(["↑", "↓"], "Moves within a list of Earley items"),
          term(["←", "↑", "↓", "→"], "In Practice, moves within a sheet"),
          term(["1–9"], "In Practice, switches a rule of the table's cell"),
        ]}
      />
    </div>
  );
}
