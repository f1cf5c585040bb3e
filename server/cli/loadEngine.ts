import { createRequire } from "node:module";
import { join } from "node:path";
import { once } from "../../shared/once";
import type * as Engine from "./engine";

export const ENGINE_PATH = join(__dirname, "engine.js");

export const loadEngine = once(() => createRequire(__filename)(ENGINE_PATH) as typeof Engine);
