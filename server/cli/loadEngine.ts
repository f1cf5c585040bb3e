import { join } from "node:path";
import { once } from "../../shared/once";
import { loadBundle } from "../node/bundle";
import type * as Engine from "./engine";

export const ENGINE_PATH = join(__dirname, "engine.js");

export const loadEngine = once(() => loadBundle(ENGINE_PATH).exports as typeof Engine);
