- id: floatlens
  name: Float Lens
  description: Warns where a float loses digits or gives a wrong cent.
  entry: floatlens check --ignore-unknown
  language: node
  types: [text]
  # A file that is named is checked, even where a search would skip it.
  exclude: '^((lib|public|app/assets/javascripts)/)?vendor/|(^|/)(node_modules|bower_components|\.yarn)/|[.-]min\.js$'
  # One process reads the project once, and starts its own threads.
  require_serial: true
