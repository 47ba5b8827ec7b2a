/** Opening files into the editors, by a button or by dropping them on the page. */

import { decodeFile } from "parsescope";
import { useRef } from "preact/hooks";
import { notice } from "../state/notice";
import { announceReplacing } from "../state/replace";
import { IconButton } from "../ui/Icon";
import { replaceAll } from "./base";
import { grammarEditor } from "./grammar";
import { inputEditor } from "./input";

const TARGETS = {
  grammar: { view: grammarEditor, label: "Open a grammar file", megabytes: 2 },
  input: { view: inputEditor, label: "Open an input file", megabytes: 16 },
};
type Target = keyof typeof TARGETS;

const GRAMMAR_NAME = /\.(grammar|yy?|ypp|e?bnf|cfg)$/i;
/** No encoding takes more bytes than this for one byte of UTF-8. */
const WIDEST = 4;

async function openFile(file: File, target: Target): Promise<void> {
  const { view, megabytes } = TARGETS[target];
  const tooLarge = new Error(`It is over the limit of ${megabytes} MB.`);
  try {
    if (file.size > WIDEST * megabytes * 2 ** 20) throw tooLarge;
    const { text, encoding, guessed } = decodeFile(await file.arrayBuffer());
    if (new Blob([text]).size > megabytes * 2 ** 20) throw tooLarge;
    announceReplacing();
    replaceAll(view, text);
    const doubt = `${file.name} is not UTF-8, and was read as ${encoding}. If it looks wrong, save it as UTF-8.`;
    if (guessed) notice.value = { text: doubt, isError: false };
  } catch (error) {
    const cause = error instanceof Error ? error.message : "";
    notice.value = { text: `${file.name} was not opened. ${cause}`, isError: true };
  }
}

export function OpenButton({ target }: { target: Target }) {
  const picker = useRef<HTMLInputElement>(null);
  function open() {
    const file = picker.current?.files?.[0];
    if (!picker.current || !file) return;
    picker.current.value = "";
    void openFile(file, target);
  }
  return (
    <>
      <input ref={picker} type="file" hidden onChange={open} />
      <IconButton
        icon="open"
        label={TARGETS[target].label}
        onClick={() => picker.current?.click()}
      />
    </>
  );
}

/** One file goes to the input if it is dropped there, and else to the grammar. Of two, each gets one. */
export function acceptDrops(): void {
  const { dataset } = document.documentElement;
  const targetOf = ({ target }: DragEvent): Target =>
    target instanceof Element && target.closest(".pane-input") ? "input" : "grammar";
  // Left to themselves, an editor would insert the file at the cursor and the browser leave the page.
  const listen = (type: "dragover" | "dragleave" | "drop", action: (event: DragEvent) => void) =>
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        delete dataset.drop;
        action(event);
      },
      true,
    );
  listen("dragover", (event) => {
    dataset.drop = targetOf(event);
  });
  listen("dragleave", () => {});
  listen("drop", async (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    const isGrammar = ({ name }: File) => Number(GRAMMAR_NAME.test(name));
    const [first, second, third] = files.sort((a, b) => isGrammar(b) - isGrammar(a));
    if (third) {
      notice.value = { text: "Drop one file, or a grammar and an input.", isError: true };
      return;
    }
    if (first) await openFile(first, second ? "grammar" : targetOf(event));
    if (second) await openFile(second, "input");
  });
}
