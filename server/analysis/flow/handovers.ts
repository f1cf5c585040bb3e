export { readersOf } from "./frameworkEdges";
