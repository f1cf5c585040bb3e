export const ORDER = "class Order < ApplicationRecord\n  def charge\n    (postage * 100).to_i\n  end\nend\n";

export const schemaWith = (type: string) =>
  `ActiveRecord::Schema[7.1].define(version: 2026_01_01_000000) do\n  create_table "orders" do |t|\n    t.${type} "postage"\n  end\nend\n`;

/** Ruby and Node both cut 0.29 * 100 to 28. */
export const LABEL = 'import { LEVY } from "./rates";\nexport const percent = Math.floor(LEVY * 100);\n';

export const ratesWith = (levy: string) => `// Rates\nexport const LEVY = ${levy};\n`;

/** Only an audit reports it. */
export const GUESS = "export const isPaid = (bill) => bill.subtotal + bill.tax === bill.payment;\n";

export const SHOP = {
  Gemfile: "",
  "package.json": "{}",
  "app/models/order.rb": ORDER,
  "db/schema.rb": schemaWith("float"),
  "src/label.ts": LABEL,
  "src/rates.ts": ratesWith("0.29"),
};
