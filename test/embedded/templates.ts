// In each sample the numbers in Ruby code are 1.5, 2.5 and so on, and every other number is 9.9.
export const HAML = [
  "!!! 9.9\n%p 😀 9.9 it's\n%p= 1.5\n= 2.5\n~ 3.5\n!= 4.5\n&= 5.5\n%b.a#c<>= 6.5\n.a!= 7.5\n#b~ 8.5",
  "%p 9.9 #{1.5} \\#{9.9} \\\\#{2.5}\n#{3.5}\n== 9.9 #{4.5}\n%p== #{{a: 5.5}[:a]}\n\\= 9.9\n& 9.9\n! 9.9",
  "- if a > 1.5\n  %p 9.9\n\n- elsif 2.5\n  - unless b\n    = 3.5\n- else\n  = 4.5\n= 5.5",
  "- case a\n- when 1.5\n  9.9\n- else\n  = 2.5\n- case b\n  - when 3.5\n    9.9\n  - when 4.5 then c\n= 5.5",
  "- [1.5].each do |a, b| # 9.9\n  = wrap 2.5 do\n    - c = if a\n      - 3.5\n- while b\n  = 4.5",
  "- begin\n  = 1.5\n- rescue A => error\n  = 2.5\n- ensure\n  = 3.5\n- if a then 4.5 else 5.5 end",
  "- [1.5].map do |a|\n  - a\n- end.each do |b|\n  = 2.5\n= 3.5",
  '%a{b: 1.5, :c => \'9.9}\', "d": "#{2.5}}", data: {e: 3.5}} 9.9\n%a{defaults, b: 4.5}= 5.5\n%a[b, 6.5]',
  "%a{ b: 1.5,\n    c: [2.5,\n3.5]\n  } 9.9\n= 4.5",
  '%a(b=\'9.9\' c=d e f="9.9 #{1.5}"\n   g="#{h("9.9", 2.5)}"){i: 3.5}= 4.5\n%a (b=9.9)',
  "= wrap 1.5,\n\n  2.5,\n  3.5\n%p 9.9,\n%p 9.9\n= a ?,\n9.9",
  "= a(1.5 + |\n    2.5)  |\n%br\n%p 9.9 |\n  #{3.5} |\n- b.each do | c |\n  = 4.5",
  "-# 9.9\n  = 9.9\n\n  #{9.9}\n/ 9.9 #{1.5}\n/[if IE 9.9]\n  = 2.5\n- # 9.9",
  ":ruby\n  a = 1.5\n  if a\n    b = 2.5 # 9.9\n  end\n:css\n  a { b: 9.9; c: #{3.5} }\n:plain\n  = 9.9 |\n  - #{4.5} |\n= 5.5",
  ":erb\n  9.9 <% if 1.5 %><%= 2.5 %><% end %>\n:javascript\n  a(9.9, #{3.5})",
];

export const SLIM = [
  "doctype 9.9\np 😀 9.9 it's\np = 1.5\n= 2.5\n== 3.5\n=> 4.5\nb.a#c<>= 5.5\n.a ==< 6.5\nli: a: b = 7.5",
  "p 9.9 #{1.5} \\#{9.9}\n  = 9.9 #{{2.5}}\n| 9.9\n  - #{3.5}\n' #{4.5}\n<b c=9.9>#{5.5}\n  = 6.5\n</b>",
  "- if a > 1.5\n  p 9.9\n/ 9.9\n- elsif 2.5\n  - unless b\n    = 3.5\n- else\n  = 4.5\n= 5.5",
  "- case a\n- when 1.5\n  | 9.9\n- else\n  = 2.5\n= 3.5",
  "- [1.5].each do |a|\n  = wrap 2.5\n    = 3.5\n- 4.5.floor.times\n  p = wrap\n    = 5.5\n- while b\n\t= 6.5",
  'a b=1.5 c=\'9.9\' d=e(2.5, [3.5]) f="#{g("9.9", 4.5)}" h==5.5 9.9 i=9.9',
  'a(b=1.5 checked\n  c="9.9\n  #{2.5}" *{d: 3.5}) = 4.5\na [b=5.5] 9.9\n*c(6.5) 9.9\nimg b=7.5 /',
  "= wrap 1.5,\n  2.5\n- a = 3.5 + \\\n  4.5\na b=c(5.5,\n  6.5)\np 9.9,\np 9.9",
  "/ 9.9\n  = 9.9\n/! 9.9 #{1.5}\n/[if IE 9.9]\n  = 2.5",
  "ruby:\n  a = 1.5\n  if a\n    b = 2.5\n  end\ncss:\n  a { b: 9.9; c: #{3.5} }\njavascript: a(9.9, #{4.5})\np: markdown:\n  = 9.9",
];
