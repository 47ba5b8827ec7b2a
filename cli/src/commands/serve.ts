/** `parsescope serve`: the page, for this machine alone. */

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { type Command, Misuse, wholeNumber } from "../command";

/** Saved work belongs to an address, so the port is the same whenever it is free. */
export const PORT = 7274;
const SPARE_PORTS = 20;

export const serve: Command = {
  operands: [],
  options: ["port"],
  summary: "Serves the page on localhost.",
  async run(_, options) {
    const first = Number(wholeNumber("port", options.port ?? `${PORT}`, 0, 65_535));
    const last = options.port === undefined ? first + SPARE_PORTS : first;
    const site = fileURLToPath(new URL("web/dist", import.meta.resolve("parsescope/package.json")));
    const server = createServer(sirv(site, { etag: true, maxAge: 0 }));
    for (let port = first; port <= last; port++) {
      try {
        await once(server.listen(port, "127.0.0.1"), "listening");
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") continue;
        throw error;
      }
      const url = `http://localhost:${(server.address() as AddressInfo).port}/`;
      return { yes: true, lines: [`Parsescope is at ${url} (Ctrl+C stops it)`], data: { url } };
    }
    throw new Misuse(`Port ${first} is in use. Name another with --port.`);
  },
};
