# For compareTemplates.ts. Takes JSON pairs of a template's path and the program that Float Lens makes of it.
# Prints what Ripper finds in the code that Haml's or Slim's own parser gives, and what it finds in that program.
require "haml"
require "json"
require "ripper"
require "slim"

GOES_ON = %w[else elsif when rescue ensure end].freeze

def haml_code(node)
  value = node.value
  own =
    case node.type
    when :script, :silent_script then [value[:text]]
    when :comment then value[:parse] ? [value[:text]] : []
    when :filter
      text = value[:text].to_s
      value[:name] == "ruby" ? [text] : [Haml::Util.unescape_interpolation(text)]
    when :tag
      lists = value[:dynamic_attributes].to_a.compact.map { |hash| "[#{hash[1..-2]}]" }
      [*lists, (value[:object_ref] if value[:object_ref].is_a?(String)), (value[:value] if value[:parse])].compact
    else []
    end
  is_code = %i[script silent_script].include?(node.type) || (node.type == :tag && value[:parse])
  has_block = is_code && node.children.any? && !GOES_ON.include?(value[:keyword])
  [*own, *node.children.flat_map { |child| haml_code(child) }, *("end" if has_block)]
end

def slim_texts(tree)
  tree[0..1] == %i[slim interpolate] ? [tree[2]] : tree.grep(Array).flat_map { |part| slim_texts(part) }
end

def slim_code(tree)
  case tree
  in [:slim, :embedded, "ruby", body, *] then [slim_texts(body).join]
  in [:slim, :embedded, _, body, *] then slim_code([:slim, :interpolate, slim_texts(body).join])
  in [:slim, :interpolate, _] then slim_code(Slim::Interpolation.new.call(tree))
  in [:slim, :control, code, body] then [code, *slim_code(body)]
  in [:slim, :output, _, code, body] then [code, *slim_code(body), *("end" if code.match?(Slim::DoInserter::BLOCK_REGEX))]
  in [:slim, :attrvalue | :splat, *, code] then [code]
  in [:code, code] then [code]
  else tree.grep(Array).flat_map { |part| slim_code(part) }
  end
end

def framework_program(path)
  text = File.read(path, encoding: "BOM|UTF-8")
  return haml_code(Haml::Parser.new({}).call(text)).join("\n") if path.end_with?(".haml")

  slim_code(Slim::EndInserter.new.call(Slim::DoInserter.new.call(Slim::Parser.new.call(text)))).join("\n")
end

NESTING = %i[if unless elsif else case when while until for do_block brace_block].freeze

# Each literal, name and operator, after the blocks and branches that it stands in.
def terms(tree, around = "")
  # Haml takes attributes of plain symbols and strings for markup.
  return [] if !tree.is_a?(Array) || tree[0] == :symbol
  return ["#{around}#{tree[0]} #{tree[1]}"] if %i[@int @float @rational @ivar @ident @const].include?(tree[0])

  inside = NESTING.include?(tree[0]) ? "#{around}#{tree[0]} > " : around
  [*("#{around}operator #{tree[2]}" if tree[0] == :binary), *tree.flat_map { |part| terms(part, inside) }]
end

def terms_of(program)
  tree = Ripper.sexp("def template\n#{program}\nend")
  tree && terms(tree).drop(1).sort
end

results = JSON.parse($stdin.read).map do |path, program|
  { expected: terms_of(framework_program(path)), actual: terms_of(program) }
rescue Haml::Error, Slim::Parser::SyntaxError, Temple::FilterError
  {}
end
puts JSON.generate(results)
