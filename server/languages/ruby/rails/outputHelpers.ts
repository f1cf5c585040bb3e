import type { Row } from "../../../analysis/library/library";
import { reader } from "../../../analysis/library/readers";

const printsOperands = reader("formatting", ({ call }) => !call.block && { fields: [] });

/** Rails' helpers that write a number into a page with all its digits. */
export const OUTPUT_HELPERS: Row[] = [
  ["h() html_escape() raw() j() escape_javascript() concat() simple_format() pluralize()", printsOperands],
  [
    "content_tag() link_to() label_tag() text_field_tag() number_field_tag() hidden_field_tag()",
    printsOperands,
  ],
  [
    ".td .th .span .div .p .li .dd .strong",
    printsOperands,
    ({ receiver }) => receiver?.kind === "name" && receiver.name === "tag",
  ],
  // A translation prints its keyword arguments.
  ["t() translate() I18n.t I18n.translate", printsOperands, ({ options }) => options !== undefined],
];
