import type { DocumentKind } from "../../analysis/language";
import { commentsAlone } from "../../syntax/embedding";
import { flow } from "./flow";
import { JAVASCRIPT, TSX, TYPESCRIPT } from "./grammars";
import { repairedJsx } from "./jsxRepairs";
import { javascriptLanguage } from "./language";
import { html, svelte, vue } from "./markup/scripts";
import { javascriptDialect } from "./syntax";

const script = { grammar: JAVASCRIPT, dialect: javascriptDialect, language: javascriptLanguage };
const withJsx = { ...script, repair: repairedJsx };
const component = { ...script, standIns: ["html", "plaintext"] };

export const JAVASCRIPT_KINDS: DocumentKind[] = [
  { ...withJsx, id: "javascript", variant: flow },
  { ...withJsx, id: "javascriptreact", aliases: ["javascript.jsx", "jsx"], variant: flow },
  { ...script, id: "typescript", grammar: TYPESCRIPT },
  { ...withJsx, id: "typescriptreact", aliases: ["typescript.tsx", "tsx"], grammar: TSX },
  { ...component, id: "vue", embedding: vue },
  { ...component, id: "svelte", embedding: svelte },
  { ...script, id: "html", embedding: html },
  { ...script, id: "prisma", standIns: ["plaintext"], embedding: commentsAlone(/\/\/.*\r?\n?/g, "//") },
];
