import { join } from "node:path";
import { name, version } from "../../../package.json";

export const ROOT = join(__dirname, "../../..");
/** Where `npm run package` writes it. */
export const VSIX = join(ROOT, `${name}-${version}.vsix`);
