import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { memoized } from "../../shared/once";
import { nodeDisk } from "../node/disk";
import { pathOf, readTextAt, uriOfPath } from "../node/readText";
import { searchFolder } from "../node/searchFolder";
import { speller } from "../node/spelling";
import { loadBundledWasm } from "../node/wasm";
import type { Host } from "./workspace";

const MOST_SPELLINGS = 500;
const IGNORES_CASE = process.platform !== "linux";

export const NODE_HOST: Host = {
  loadWasm: loadBundledWasm,
  readText: readTextAt,
  disk: nodeDisk(),
  ignoresCase: IGNORES_CASE,
  search(folder, pause) {
    const path = pathOf(folder);
    return path === undefined ? undefined : searchFolder(path, path, pause);
  },
  saveScript(fileName, text) {
    const path = join(mkdtempSync(join(tmpdir(), "floatlens-")), fileName);
    writeFileSync(path, text);
    return uriOfPath(path);
  },
  // It is asked again each time that the configurations are polled.
  spell: memoized((uri: string) => {
    const path = IGNORES_CASE ? pathOf(uri) : undefined;
    return path === undefined ? uri : uriOfPath(speller()(path));
  }, MOST_SPELLINGS),
};
