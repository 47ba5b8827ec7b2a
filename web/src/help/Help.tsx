/** The dialog with help on the notations, on colours and shapes, and on the keys. */

import { signal } from "@preact/signals";
import { Segments } from "../ui/controls";
import { Dialog, openDialog } from "../ui/Dialog";
import { KeysHelp } from "./KeysHelp";
import { NotationHelp } from "./NotationHelp";
import { ShapesHelp } from "./ShapesHelp";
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
