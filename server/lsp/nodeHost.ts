import { pathToFileURL } from "node:url";
import { nodeDisk } from "../node/disk";
import { pathOf, readTextAt } from "../node/readText";
import { searchFolder } from "../node/searchFolder";
import { speller } from "../node/spelling";
import { loadBundledWasm } from "../node/wasm";
import type { Host } from "./workspace";

export const NODE_HOST: Host = {
  loadWasm: loadBundledWasm,
  readText: readTextAt,
  disk: nodeDisk(),
  search(folder) {
    const path = pathOf(folder);
    return path === undefined ? undefined : searchFolder(path);
  },
  spell(uri) {
    const path = process.platform === "linux" ? undefined : pathOf(uri);
    return path === undefined ? uri : pathToFileURL(speller()(path)).href;
  },
};
