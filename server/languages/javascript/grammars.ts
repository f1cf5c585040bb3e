export const JAVASCRIPT = "tree-sitter-javascript/tree-sitter-javascript.wasm";
export const TYPESCRIPT = "tree-sitter-typescript/tree-sitter-typescript.wasm";
export const TSX = "tree-sitter-typescript/tree-sitter-tsx.wasm";
