import type { Row } from "../../analysis/library/library";

export const TRANSFERS: Row[] = [
  [
    ".symbolize_keys .stringify_keys .transform_keys .with_indifferent_access .to_proc .lazy",
    "gives its operand",
  ],
  ["lambda() proc() Proc.new", "gives its block"],
  [".then .yield_self", "pipes"],
  [".tap", "taps"],
  [".merge .with", "merges"],
  [".merge! .update", "merges in place"],
  [".store", "sets"],
  [".add", "adds"],
  ["Hash.new OpenStruct.new", "makes a record"],
  [".to_h", "makes a record of pairs"],
  [".values .each_value .each_pair .reverse_each .take .drop .to_set Set.new", "lists its values"],
  [".transform_values", "maps its values"],
  [".map! .collect! .transform_values!", "maps in place"],
  [".flat_map .flatten", "maps and flattens"],
  [".each_with_object", "fills its operand"],
  [".send .public_send .__send__ .try send() public_send()", "sends"],
  [".method method()", "names a method"],
  ["puts() print() p() pp() warn() .keys .slice .except .values_at", "only reads"],
];
