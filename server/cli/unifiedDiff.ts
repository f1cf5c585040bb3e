import { createTwoFilesPatch } from "diff";

/** What `git apply` and `patch -p1` take. It is made on the bytes, so that it applies in any encoding. */
export function unifiedDiff(path: string, before: Uint8Array, after: Uint8Array): Buffer {
  const asText = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");
  const patch = createTwoFilesPatch("a", "b", asText(before), asText(after), "", "", { context: 3 });
  const header = `--- ${headerName(`a/${path}`)}\n+++ ${headerName(`b/${path}`)}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(patch.slice(patch.indexOf("\n@@") + 1), "latin1")]);
}

/** As git writes it: in quotes with C's escapes where it must be, and with a tab to show where a spaced name ends. */
function headerName(name: string): string {
  const octal = (character: string): string =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = name.replace(/["\\\p{Cc}]/gu, octal);
  return escaped === name ? name + (name.includes(" ") ? "\t" : "") : `"${escaped}"`;
}
