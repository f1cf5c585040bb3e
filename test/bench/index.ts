// Usage: npm run bench [-- PART...]
import { mkdirSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { benchGrowth, benchLimits, benchPeers } from "./commandLine";
import { benchEditor, benchMemory } from "./editor";
import { HOME } from "./peers";

const PARTS = new Map<string, () => unknown>(
  Object.entries({
    peers: benchPeers,
    editor: benchEditor,
    memory: benchMemory,
    growth: benchGrowth,
    limits: benchLimits,
  }),
);

async function main() {
  const names = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
  const unknown = names.find((name) => !PARTS.has(name));
  if (unknown)
    throw new Error(`There is no part "${unknown}". The parts are ${[...PARTS.keys()].join(", ")}.`);
  mkdirSync(HOME, { recursive: true });
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, load ${loadavg()[0]}`);
  for (const name of names) {
    console.log(name);
    await PARTS.get(name)!();
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
