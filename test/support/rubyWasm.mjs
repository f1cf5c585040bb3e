// Runs the Ruby program on standard input in the WebAssembly Ruby whose version is the argument.
import { RubyVM } from "@ruby/wasm-wasi";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { WASI } from "node:wasi";

const wasm = fileURLToPath(import.meta.resolve(`@ruby/${process.argv[2]}-wasm-wasi/dist/ruby+stdlib.wasm`));
const { vm } = await RubyVM.instantiateModule({
  module: await WebAssembly.compile(readFileSync(wasm)),
  wasip1: new WASI({ version: "preview1", returnOnExit: true }),
  // RubyGems is slow to load, so a test that needs it requires it.
  args: ["ruby.wasm", "--disable-gems", "-EUTF-8", "-e_=0"],
});
const output = vm.eval(readFileSync(0, "utf8")).toString();
process.stdout.write(output, () => process.exit(0));
