// Vue and Svelte. What declares their state is in `syntax/frameworks/`.
import type { Row } from "../../../analysis/library/library";
import { gives } from "../../../analysis/library/readers";
import { CONTROL } from "../markup/template";

export const COMPONENTS: Row[] = [
  [CONTROL, gives("entry")],
  ["vue:readonly vue:toRaw vue:markRaw svelte/store:get $bindable() $state.snapshot", "gives its operand"],
  ["svelte/store:derived", "pipes"],
];
