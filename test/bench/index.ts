// Usage: npm run bench [-- PART... APPLICATION...]
import { mkdirSync, statSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { benchApplications, benchGrowth, benchLimits, benchPeers } from "./commandLine";
import { benchEditor, benchMemory } from "./editor";
import { HOME } from "./peers";

const PARTS = new Map<string, (folders: string[]) => unknown>(
  Object.entries({
    peers: benchPeers,
    applications: benchApplications,
    editor: benchEditor,
    memory: benchMemory,
    growth: benchGrowth,
    limits: benchLimits,
  }),
);

async function main() {
  const words = process.argv.slice(2);
  const [chosen, folders] = [
    words.filter((word) => PARTS.has(word)),
    words.filter((word) => !PARTS.has(word)),
  ];
  const names = chosen.length > 0 ? chosen : [...PARTS.keys()];
  const unknown = folders.find((path) => !statSync(path, { throwIfNoEntry: false })?.isDirectory());
  if (unknown)
    throw new Error(`"${unknown}" is no folder and no part. The parts are ${[...PARTS.keys()].join(", ")}.`);
  mkdirSync(HOME, { recursive: true });
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, load ${loadavg()[0]}`);
  for (const name of names) {
    console.log(name);
    await PARTS.get(name)!(folders);
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
