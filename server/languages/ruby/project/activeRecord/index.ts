import { type DataLayer, queriesIn, type Query } from "../../../../project/dataLayer";
import { joinModels } from "./join";

const FINDS_ONE: Query = { does: "finds", isMany: false };

const QUERIES = queriesIn([
  [
    `find find_by find_by! find_sole_by sole first first! last last! take take! second third reload lock!`,
    FINDS_ONE,
  ],
  [
    `all where not or and rewhere order reorder reverse_order limit offset includes joins left_joins left_outer_joins
    preload eager_load references lock readonly unscoped unscope distinct none excluding without find_each to_a load`,
    { does: "finds", isMany: true },
  ],
  [
    `new build create create! find_or_create_by find_or_create_by! find_or_initialize_by create_or_find_by
    create_or_find_by! first_or_create first_or_create! first_or_initialize`,
    { does: "writes", finds: true },
  ],
  [
    `update update! update_attribute update_attribute! update_attributes update_attributes! update_column update_columns
    update_all update_counters assign_attributes write_attribute increment increment! decrement decrement! insert insert!
    insert_all insert_all! upsert upsert_all create_with`,
    { does: "writes" },
  ],
  ["[] read_attribute attribute_was attribute_in_database pick maximum minimum", { does: "reads" }],
  ["sum", { does: "reads", result: ({ gives, places }) => ({ gives, places }) }],
  ["pluck", { does: "reads", as: "list" }],
  [
    "average",
    // That of a float column is a BigDecimal up to Rails 6.1, and a Float from 7.0 on.
    {
      does: "reads",
      result: ({ gives }) => (gives === "integer" || gives === "decimal" ? { gives: "decimal" } : undefined),
    },
  ],
]);

export const activeRecord: DataLayer = {
  rows: /^(?:\w*::)*([A-Z]\w*)$/,
  queryOf: (method) =>
    QUERIES.get(method) ??
    (method.startsWith("find_by_") && method !== "find_by_sql" ? FINDS_ONE : undefined),
  join: joinModels,
};
