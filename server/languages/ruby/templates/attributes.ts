const SHOWN = /^(value|title|alt|placeholder|label|content|min|max|step|href|action|(data|aria)([-_].*)?)$/i;

/** Whether a person or a script reads an HTML attribute. Noise in the last digit of a `width` or a `style` harms no one. */
export function isShownAttribute(name: string): boolean {
  return SHOWN.test(name);
}

/** Whether the text after a number makes a CSS length or an angle of it. */
export function startsWithCssUnit(text: string, offset: number): boolean {
  return /^(px|r?em|pt|deg|v[wh])\b/.test(text.slice(offset, offset + 4));
}
