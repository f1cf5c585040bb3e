import { constructOf, routineOf } from "../../../../syntax/expression";
import { ofDriver, other, sizeIn, sizeOf, typed } from "./columns";
import { type Library, nameOf, type Typed, variableOf } from "./source";
import { fieldIn, type Static, textIn } from "./statics";

export const sequelize: Library = {
  mayBeIn: (text) =>
    (/\.(init|define)\s*[(<]/.test(text) && /sequelize|\bDataTypes?\./i.test(text)) ||
    (/@(Table|Column|Attribute)\b/.test(text) && text.includes("sequelize")),

  columnOf({ from, steps: [step] }, { annotation }) {
    const isOwn =
      (from === "sequelize-typescript" && step?.name === "Column") ||
      (from === "@sequelize/core" && step?.name === "Attribute");
    if (!isOwn) return undefined;
    const given = step.args?.[0]?.();
    const isBare = !given || (given.kind === "record" && !given.isOpen && !given.fields.has("type"));
    return isBare ? (annotation === "number" ? typed("INTEGER") : other()) : (attributeIn(given) ?? other());
  },

  // The types often come as a parameter, so a model is known by its shape and not by an import.
  tablesIn: (source) =>
    source.callsNamed(/init|define/).flatMap((call) => {
      const { statics } = source;
      const [attributes, options] = call.args
        .slice(call.name === "init" ? 0 : 1)
        .map((each) => statics.of(each));
      const columns = call.receiver ? source.columnsIn(attributes, call, attributeIn) : [];
      if (columns.length === 0) return [];
      const own = constructOf(call.receiver, "self") ? routineOf(call)?.holder?.name : nameOf(call.receiver);
      const names = call.name === "init" ? [own] : [textIn(statics.of(call.args[0])), variableOf(call)];
      const [model, ...otherNames] = [...names, textIn(fieldIn(options, "modelName"))].filter(
        (name) => name !== undefined,
      );
      return { role: "model", model, otherNames, columns };
    }),
};

/** `DataTypes.DECIMAL(10, 2).UNSIGNED`, alone or as the `type` of a record. */
function attributeIn(value: Static): Typed | undefined {
  const type = fieldIn(value, "type") ?? value;
  const step =
    type.kind === "chain" ? type.steps.find(({ name }) => /^[A-Z][A-Z ]{2,}$/.test(name)) : undefined;
  const [first, second] = step?.args?.map((argument) => argument()) ?? [];
  const size = first?.kind === "record" ? sizeIn(first) : sizeOf(first, second);
  const column = typed(step?.name ?? textIn(type) ?? "", size, fieldIn(value, "get") && "custom");
  // A type may be SQL's own, in a string. Any other string is that of some other `init`.
  return step || column.stored !== "other" ? ofDriver(column) : undefined;
}
