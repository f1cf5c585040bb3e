// Runs the Ruby program on standard input in the WebAssembly Ruby whose version is the argument.
import { DefaultRubyVM } from "@ruby/wasm-wasi/dist/node";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const wasm = fileURLToPath(import.meta.resolve(`@ruby/${process.argv[2]}-wasm-wasi/dist/ruby+stdlib.wasm`));
const { vm } = await DefaultRubyVM(await WebAssembly.compile(readFileSync(wasm)));
const output = vm.eval(readFileSync(0, "utf8")).toString();
process.stdout.write(output, () => process.exit(0));
