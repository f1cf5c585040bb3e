import type { Variant } from "../../syntax/parser";
import { TSX } from "./grammars";

/** The pragma, or what only an annotated file has: a typed import, an alias, a typed variable or a typed parameter. */
const SIGNS =
  /@(?:no)?flow\b|^(?:(?:import|export) type(?:of)? [\w{*]|type \w+ ?[=<]|[ \t]*(?:export )?(?:const|let|var) \w+: |(?:export )?(?:default )?(?:async )?function ?\w*\(\w+\??: )/m;
const HEAD_LENGTH = 8_000;

/** The TSX grammar reads Flow's annotations too. */
export const flow: Variant = { grammar: TSX, fits: (text) => SIGNS.test(text.slice(0, HEAD_LENGTH)) };
