import type { Idioms } from "./programs";

export const RUBY: Idioms = {
  ending: "rb",
  sources: { fraction: "text.to_f", whole: "text.to_i" },
  program: (_, libraries, body) => `${libraries}def main(text, other)\n${body}\nend\n`,
  importing: () => "",
  exporting: (code) => code,
  carriers: [
    { code: "$a = 0\n$a = IN if other\nNEXT($a)" },
    { code: "$a = begin\nIN\nrescue ArgumentError\n0\nend\nNEXT($a)" },
    { code: "$a = case other\nwhen nil then 0\nelse IN\nend\nNEXT($a)" },
    { code: "$a, $b = IN, other\nNEXT($a)" },
    { code: "$a = nil\n$a ||= IN\nNEXT($a)" },
    { code: "$a = 0\n[other].each do |$b|\nnext unless $b\n$a = IN\nend\nNEXT($a)" },
    { code: "$a = IN\n$b = -> { $a }\nNEXT($b.call)" },
    { code: "$b = lambda { |$a| $a }\nNEXT($b.(IN))" },
    { code: "$b = proc { |$a| $a }\nNEXT($b[IN])" },
    { code: "(IN).then do |$a|\nNEXT($a)\nend" },
    { code: "(IN).tap do |$a|\nNEXT($a)\nend" },
    { code: "NEXT((IN).then { _1 })" },
    { code: "IN => $a\nNEXT($a)" },
    { code: "case { $b: IN }\nin { $b: Numeric => $a }\nNEXT($a)\nend" },
    { code: "case [other, IN]\nin [_, $a]\nNEXT($a)\nend" },
    { code: "$b = IN\n$a = { $b: }\nNEXT($a[:$b])" },
    { code: "$a = { $b: IN }\n$c = { **$a, other: other }\nNEXT($c.fetch(:$b))" },
    { code: "$a = { other: other }.merge($b: IN)\nNEXT($a[:$b])" },
    { code: "$a = {}\n$a.merge!($b: IN)\nNEXT($a[:$b])" },
    { code: "$a = {}\n$c = $a\n$c[:$b] = IN\nNEXT($a[:$b])" },
    { code: "$a = { $b: { $c: IN } }\nNEXT($a.dig(:$b, :$c))" },
    { code: "{ $b: IN }.each do |$c, $a|\nNEXT($a)\nend" },
    { code: "$a = []\n$a << IN\nNEXT($a.first)" },
    { code: "[IN].map { |$b| $b }.compact.each do |$a|\nNEXT($a)\nend" },
    { code: "$a, *$b = [other, IN]\nNEXT($b.last)" },
    { library: "def $f($a) = $a", code: "$b = $f IN\nNEXT($b)" },
    { library: "def $f($a:, **) = $a", code: "$a = IN\nNEXT($f($a:))" },
    { library: "def $f($a) = $a[:$b]", code: "NEXT($f($b: IN))" },
    { library: "def $f($a) = yield($a)", code: "$f(IN) do |$b|\nNEXT($b)\nend" },
    { library: "def $f($a, &$b) = $b.call($a)", code: "$f(IN) do |$c|\nNEXT($c)\nend" },
    { library: "module $C\ndef self.$a($b) = $b\nend", code: "NEXT($C.public_send(:$a, IN))" },
    { library: "module $C\nmodule_function\ndef $a($b) = $b\nend", code: "NEXT($C.method(:$a).call(IN))" },
    { library: "class $C\nclass << self\ndef $a(*$b) = $b.first\nend\nend", code: "$c = $C.$a IN\nNEXT($c)" },
    { library: "$C = Struct.new(:$a)", code: "NEXT($C.new(IN).$a)" },
    { library: "$C = Data.define(:$a) do\ndef $b = $a\nend", code: "$c = $C.new($a: IN)\nNEXT($c.$b)" },
    { library: "class $C\nattr_accessor :$a\nend", code: "$b = $C.new\n$b.$a = IN\nNEXT($b.$a)" },
    {
      library: "class $C\nattr_reader :$a\ndef initialize($b)\n@$a = $b\nend\nend",
      code: "NEXT($C.new(IN).$a)",
    },
    {
      library:
        "class $B\ndef initialize($a)\n@$b = $a\nend\ndef $c = @$b\nend\nclass $C < $B\ndef initialize($a)\nsuper\nend\nend",
      code: "NEXT($C.new(IN).$c)",
    },
    {
      library:
        "module $B\ndef $c = $b\nend\nclass $C\ninclude $B\nattr_reader :$b\ndef initialize($a) = @$b = $a\nend",
      code: "NEXT($C.new(IN).$c)",
    },
    {
      library: "class $C\ndef self.$c(...) = new(...).$d\ndef initialize($a) = @$b = $a\ndef $d = @$b\nend",
      code: "NEXT($C.$c(IN))",
    },
    {
      library:
        "class $B\ndef $c($a) = $a\nend\nclass $C\ndef initialize($b = $B.new) = @$b = $b\ndef $d($a) = @$b.$c($a)\nend",
      code: "NEXT($C.new.$d(IN))",
    },
  ],
  cuts: [
    { code: "puts((IN * 100).to_i)" },
    { library: "module $C\ndef self.$a($b) = ($b * 100).floor\nend", code: "$c = $C.$a IN\nputs $c" },
    {
      library: "class $C\ndef initialize($a)\n@$b = $a\nend\ndef call = (@$b * 100).to_i\nend",
      code: "puts $C.new(IN).call",
    },
  ],
  decoy: (value) => `_ = ${value}`,
};
