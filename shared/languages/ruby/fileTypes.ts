import type { FileType } from "../numberLanguage";

export const RUBY_FILE_TYPES: FileType[] = [
  {
    id: "ruby",
    names: /\.(rb|rake|gemspec|ru|jbuilder)$|(^|[\\/])(Rakefile|Gemfile)$/i,
    interpreters: /^(j|truffle)?ruby[\d.]*$/,
  },
  { id: "js.erb", names: /\.([cm]?js|jsx)\.erb$/i },
  { id: "erb", names: /\.(erb|rhtml)$/i },
  { id: "html.erb" },
  { id: "haml", names: /\.haml$/i },
  { id: "slim", names: /\.slim$/i },
];
