/** The formats that a subject can be written in. */

import { graphOfTrees, writeDot } from "./dot";
import { writeForest, writeTabular } from "./latex";
import { rasterise, takePicture } from "./picture";
import type { Subject } from "./subject";
import { writeCsv, writeMarkdown } from "./tables";
import { describeGraph, describeTrees } from "./words";

export interface Format {
  name: string;
  extension: string;
  write(): Promise<string | Blob>;
}

/** The text equivalent of a subject that is drawn. */
export async function inWords({ graph, trees }: Subject): Promise<string> {
  return trees ? describeTrees(await trees()) : graph ? describeGraph(await graph()) : "";
}

export function formatsOf(subject: Subject, panel: Element): Format[] {
  const { title, picture, trees, table } = subject;
  const graph = subject.graph ?? (trees && (async () => graphOfTrees(await trees())));
  const formats: Format[] = [];
  const add = (name: string, extension: string, write: Format["write"]) =>
    formats.push({ name, extension, write });
  if (picture) {
    const take = () => takePicture([...panel.querySelectorAll<SVGSVGElement>(picture)], title);
    add("SVG", "svg", async () => (await take()).svg);
    add("PNG", "png", async () => rasterise(await take()));
  }
  if (graph) add("DOT", "dot", async () => writeDot(await graph()));
  if (trees) add("LaTeX", "tex", async () => writeForest(await trees()));
  if (table) {
    add("Markdown", "md", async () => writeMarkdown(await table()));
    add("CSV", "csv", async () => writeCsv(await table()));
    add("LaTeX", "tex", async () => writeTabular(await table()));
  }
  return formats;
}
