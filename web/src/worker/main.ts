/** The entry point of a worker. */

import { expose } from "comlink";
import { service } from "./service";

expose(service);
