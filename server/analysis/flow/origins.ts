export { isMoney, namingOf } from "../evidence/names";
