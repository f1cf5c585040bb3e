import type { Idioms } from "./programs";

export const JAVASCRIPT: Idioms = {
  ending: "mjs",
  sources: { fraction: "parseFloat(text)", whole: "parseInt(text, 10)" },
  program: (imports, libraries, body) =>
    `${imports}${libraries}export async function main(text, other) {\n${body}\n}\n`,
  importing: (names, file) => `import { ${names.join(", ")} } from "./${file}";\n`,
  exporting: (code) => code.replace(/^(?=class|const|function|async)/gm, "export "),
  carriers: [
    { code: "let $a; $a = IN; NEXT($a)" },
    { code: "let $a = 0; if (other) { $a = IN; } NEXT($a)" },
    { code: "let $a; try { $a = IN; } catch { $a = 0; } NEXT($a)" },
    { code: "let $a = 0; switch (other) { case 'x': break; default: $a = IN; } NEXT($a)" },
    { code: "let $a = 0; for (const $b of [other]) { if (!$b) continue; $a = IN; break; } NEXT($a)" },
    { code: "const $a = other ? IN : 0; NEXT($a)" },
    { code: "const $a = IN; const $b = () => $a; NEXT($b())" },
    { code: "let $a = 0; const $b = ($c) => { $a = $c; }; $b(IN); NEXT($a)" },
    { code: "await (async ($a) => { NEXT($a) })(IN);" },
    { code: "await Promise.resolve(IN).then(async ($a) => { NEXT($a) });" },
    { code: "const $a = await new Promise(($b) => $b(IN)); NEXT($a)" },
    { code: "const [$a] = await Promise.all([IN, other]); NEXT($a)" },
    { code: "const $a = { $b: IN }; const $c = { ...$a, other }; NEXT($c.$b)" },
    { code: "const $b = IN; const $a = { $b }; const { $b: $c } = $a; NEXT($c)" },
    { code: "const $a = {}; const $c = $a; $c.$b = IN; NEXT($a.$b)" },
    { code: "const $a = Object.assign({}, { $b: IN }); NEXT($a['$b'])" },
    { code: "const $a = { $b: { $c: IN } }; const { $b: { $c } } = $a; NEXT($c)" },
    { code: "const { other: $c, ...$a } = { other, $b: IN }; NEXT($a.$b)" },
    { code: "const $a = [IN]; NEXT($a[0])" },
    { code: "const $a = []; $a.push(IN); for (const $b of $a) { NEXT($b) }" },
    { code: "const [, $a] = [other, IN]; NEXT($a)" },
    { code: "const $a = [...[IN]].map(($b) => $b).filter(Boolean); NEXT($a.at(0))" },
    { code: "await Promise.all([IN].map(async ($a) => { NEXT($a) }));" },
    { code: "const $a = new Map(); $a.set('$b', IN); NEXT($a.get('$b'))" },
    { code: "const $a = new Map([['$b', IN]]); for (const [, $c] of $a.entries()) { NEXT($c) }" },
    { code: "const $a = new Map([['$b', IN]]); for (const [, $c] of $a) { NEXT($c) }" },
    { code: "for (const $a of Object.values({ $b: IN })) { NEXT($a) }" },
    { library: "function $f($a) { return $a; }", code: "NEXT($f (IN))" },
    { library: "const $f = async ($a) => $a;", code: "const $b = await $f(IN); NEXT($b)" },
    { library: "function $f({ $a = 0 }) { return $a; }", code: "NEXT($f({ $a: IN }))" },
    { library: "function $f(...$a) { return $a[0]; }", code: "NEXT($f(...[IN]))" },
    {
      library: "function $g($a) { return $a; }\nfunction $f($a) { return $g($a); }",
      code: "NEXT($f.call(null, IN))",
    },
    { library: "const $f = ($a) => () => $a;", code: "NEXT($f(IN)())" },
    { library: "function $f($a, $b) { return $b($a); }", code: "await $f(IN, async ($c) => { NEXT($c) });" },
    { library: "function $f($a, $b) { $a.$c = $b; }", code: "const $d = {}; $f($d, IN); NEXT($d.$c)" },
    { library: "const $f = { $a($b) { return $b; } };", code: "NEXT($f.$a(IN))" },
    { library: "class $C { constructor($a) { this.$b = $a; } }", code: "NEXT(new $C(IN).$b)" },
    {
      library: "class $C { #$b; constructor($a) { this.#$b = $a; } get $c() { return this.#$b; } }",
      code: "const $d = new $C(IN); NEXT($d.$c)",
    },
    {
      library: "class $C { $b = 0; set $c($a) { this.$b = $a; } $d() { return this.$b; } }",
      code: "const $e = new $C(); $e.$c = IN; NEXT($e.$d())",
    },
    {
      library:
        "class $B { constructor($a) { this.$b = $a; } $c() { return this.$b; } }\nclass $C extends $B { constructor($a) { super($a); } }",
      code: "NEXT(new $C(IN).$c())",
    },
    {
      library: "class $C { static $c($a) { return new $C($a); } constructor($a) { this.$b = $a; } }",
      code: "NEXT($C.$c(IN).$b)",
    },
    {
      library:
        "const $g = ($b) => class extends $b { $c($a) { return $a; } };\nclass $C extends $g(Object) {}",
      code: "NEXT(new $C().$c(IN))",
    },
    {
      library:
        "class $B { $c($a) { return $a; } }\nclass $C { constructor($b) { this.$b = $b; } $d($a) { return this.$b.$c($a); } }",
      code: "NEXT(new $C(new $B()).$d(IN))",
    },
    { library: "class $B { $c($a) { return $a; } }\nconst $f = new $B();", code: "NEXT($f.$c(IN))" },
  ],
  cuts: [
    { code: "console.log(Math.floor(IN * 100));" },
    { code: "const { trunc: $a } = Math; console.log($a(100 * IN));" },
    { library: "function $f($a) { return Math.floor($a * 100); }", code: "console.log($f(IN));" },
    {
      library: "class $C { constructor($a) { this.$b = $a; } $c() { return Math.floor(this.$b * 100); } }",
      code: "console.log(new $C(IN).$c());",
    },
  ],
  decoy: (value) => `void (${value});`,
};
