import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { findFiles } from "../../server/cli/findFiles";
import { kindOfFile } from "../../server/languages";
import { hasMinifiedName, looksMinified } from "../../server/minified";
import { DocumentParser } from "../../server/syntax/parser";
import { loadWasm } from "../support/analyse";
import { figure, milliseconds, report } from "./measure";

/** What a first run could reach if the cores shared the parsing evenly, and nothing else took any time. */
export async function reportParsingAlone(name: string, paths: string[], peerSeconds: number) {
  let seconds = 0;
  for (const { path } of (await findFiles(paths)).targets) {
    const [kind, bytes] = [kindOfFile(path), readFileSync(path)];
    if (!kind || hasMinifiedName(path) || looksMinified(path, bytes)) continue;
    const parser = await DocumentParser.create(kind, loadWasm);
    seconds += (await milliseconds(() => parser.parse(bytes.toString()))) / 1000;
    parser.dispose();
  }
  const most = (peerSeconds * availableParallelism()) / seconds;
  report(`${name}, parsing alone`, `${figure(seconds)} s on one core: at most ${figure(most)}× as fast`);
}
