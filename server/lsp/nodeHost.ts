import { memoized } from "../../shared/once";
import { nodeDisk } from "../node/disk";
import { pathOf, readTextAt, uriOfPath } from "../node/readText";
import { searchFolder } from "../node/searchFolder";
import { speller } from "../node/spelling";
import { loadBundledWasm } from "../node/wasm";
import type { Host } from "./workspace";

const MOST_SPELLINGS = 500;

export const NODE_HOST: Host = {
  loadWasm: loadBundledWasm,
  readText: readTextAt,
  disk: nodeDisk(),
  search(folder) {
    const path = pathOf(folder);
    return path === undefined ? undefined : searchFolder(path);
  },
  // It is asked again each time that the configurations are polled.
  spell: memoized((uri: string) => {
    const path = process.platform === "linux" ? undefined : pathOf(uri);
    return path === undefined ? uri : uriOfPath(speller()(path));
  }, MOST_SPELLINGS),
};
