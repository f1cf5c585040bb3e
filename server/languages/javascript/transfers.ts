import type { Row } from "../../analysis/library/library";
import { COMPONENTS } from "./libraries/components";
import { DOM } from "./libraries/dom";
import { JQUERY } from "./libraries/jquery";
import { REACT } from "./libraries/react";

export const TRANSFERS: Row[] = [
  ...DOM,
  ...JQUERY,
  ...REACT,
  ...COMPONENTS,
  ["Promise.resolve Promise.all", "gives its operand"],
  [".then", "pipes"],
  [".finally", "taps"],
  [".catch", "recovers"],
  ["new.Promise", "resolves"],
  [".concat", "merges"],
  ["Object.assign", "merges in place"],
  [".set", "sets"],
  [".add", "adds"],
  ["new.Map new.WeakMap Object.fromEntries", "makes a record of pairs"],
  ["Object.values Array.from new.Set .values .slice", "lists its values"],
  ["Object.entries .entries", "lists its pairs"],
  [".flatMap .flat", "maps and flattens"],
  [".call .apply", "calls its receiver"],
  [".bind", "binds"],
  ["console.log console.info console.warn console.error console.debug console.table", "only reads"],
  ["Object.keys Object.hasOwn Array.isArray .keys .has .includes .hasOwnProperty", "only reads"],
];
