import type { Library } from "./source";

export const classValidator: Library = {
  isOfTypes: true,
  mayBeIn: (text) => text.includes("@IsInt(") && text.includes("class-validator"),

  columnOf: ({ from, steps: [step] }, { annotation }) =>
    from === "class-validator" && step?.name === "IsInt" && annotation === "number"
      ? { declared: "Int", stored: "integer", gives: "whole" }
      : undefined,
};
