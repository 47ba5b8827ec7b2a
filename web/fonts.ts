/** Build plugin for the two fonts: cuts them down to what the page uses, and adds their licences. */

import { readFileSync } from "node:fs";
import subsetFont from "subset-font";
import type { Plugin } from "vite";

const FONTS = [
  { name: "inter", hasAlternates: true },
  // Its alternates are ligatures, which would make one sign of a grammar's `->`.
  { name: "jetbrains-mono", hasAlternates: false },
];
const WEIGHTS = { min: 400, max: 700 };
/** Every character that the Latin files have lies below this. */
const CHARACTERS = String.fromCodePoint(...Array(0x2300).keys());

export function fonts(): Plugin {
  return {
    name: "fonts",
    async generateBundle(_, bundle) {
      for (const { name, hasAlternates } of FONTS) {
        const licence = new URL(
          `../node_modules/@fontsource-variable/${name}/LICENSE`,
          import.meta.url,
        );
        this.emitFile({
          type: "asset",
          fileName: `licence-${name}.txt`,
          source: readFileSync(licence),
        });
        for (const file of Object.values(bundle)) {
          if (file.type !== "asset" || !file.fileName.includes(`${name}-latin`)) continue;
          const options = { variationAxes: { wght: WEIGHTS }, noLayoutClosure: !hasAlternates };
          file.source = await subsetFont(Buffer.from(file.source), CHARACTERS, options);
        }
      }
    },
  };
}
