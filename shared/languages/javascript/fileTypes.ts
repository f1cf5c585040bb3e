import type { FileType } from "../numberLanguage";

export const JAVASCRIPT_FILE_TYPES: FileType[] = [
  { id: "javascript", names: /\.[cm]?js$/i, interpreters: /^(node|nodejs|zx)$/ },
  { id: "javascriptreact", names: /\.jsx$/i },
  { id: "typescript", names: /\.[cm]?ts$/i, interpreters: /^(ts-node(-\w+)?|tsx|deno|bun)$/ },
  { id: "typescriptreact", names: /\.tsx$/i },
  { id: "vue", names: /\.vue$/i },
  { id: "svelte", names: /\.svelte$/i },
  { id: "html", names: /\.html?$/i },
];
