/** A page's text, which the bundler puts in. */
declare module "*.md?raw" {
  const text: string;
  export default text;
}
