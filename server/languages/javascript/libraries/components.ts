// Vue and Svelte. What declares their state is in `syntax/frameworks/`.
import type { Row } from "../../../analysis/library/library";
import { gives } from "../../../analysis/library/readers";
import { CONTROLS } from "../markup/template";

export const COMPONENTS: Row[] = [
  [CONTROLS.text, gives("entry")],
  [CONTROLS.number, gives("parsed entry")],
  ["vue:readonly vue:toRaw vue:markRaw svelte/store:get $bindable() $state.snapshot", "gives its operand"],
  ["svelte/store:derived", "pipes"],
];
