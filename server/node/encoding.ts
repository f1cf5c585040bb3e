import { isAscii, isUtf8 } from "node:buffer";
import { applyEdits, type Edit } from "../analysis/fixes/fix";

export interface Decoded {
  /** Without its byte-order mark. */
  text: string;
  /** A label that `TextDecoder` knows. */
  encoding: string;
}

const SAMPLE_BYTES = 4_096;
const UTF_8 = "utf-8";
/** It gives every byte one character, so columns are right for any other one-byte encoding too. */
const WESTERN = "windows-1252";

/** The names that Ruby has and `TextDecoder` lacks. */
const RUBY_ALIASES: [RegExp, string][] = [
  [/^(binary|ascii-8bit|(us-)?ascii|utf-?8.*|cp65001)$/, UTF_8],
  [/^(cp932|windows-31j|cswindows31j|pck|macjapan(ese)?)$/, "shift_jis"],
  [/^(euc-?jp(-ms)?|cp51932)$/, "euc-jp"],
  [/^(euckr|cp949)$/, "euc-kr"],
  [/^(euc-?cn|cp936)$/, "gbk"],
  [/^cp95[01]$/, "big5"],
  [/^((cp|ibm)(437|7\d\d|8\d\d)|mac(?!japan)[a-z]+|iso-?8859-16)$/, WESTERN],
];

/** Reads a file by its byte-order mark, or else by the encoding that it declares, or else by its look. */
export function decode(bytes: Uint8Array, declaration?: RegExp): Decoded {
  const head = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1", 0, SAMPLE_BYTES);
  const encoding =
    unicodeForm(head) ??
    declaredEncoding(head, declaration, bytes) ??
    (isMostlyUtf8(bytes) ? UTF_8 : WESTERN);
  const text = decodeAs(encoding, bytes);
  if (isBinary(text)) throw new Error("It holds binary data, not text.");
  return { text, encoding };
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Unless it streams, some versions of Node read Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: encoding !== UTF_8 }) + decoder.decode();
}

function unicodeForm(head: string): string | undefined {
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff|([^\0]\0\0\0){2}|(\0\0\0[^\0]){2})/.test(head))
    throw new Error("It is in UTF-32, which is not supported. Save it as UTF-8.");
  if (head.startsWith("\xef\xbb\xbf")) return UTF_8;
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  if (head.startsWith("\xfe\xff")) return "utf-16be";
  // Code is mostly ASCII, so in UTF-16 its zero bytes fall on one side.
  if (!head.includes("\0")) return undefined;
  let [even, odd] = [0, 0];
  for (const { index } of head.matchAll(/\0/g)) {
    if (index % 2 === 0) even++;
    else odd++;
  }
  if (Math.abs(even - odd) <= head.length / 16) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** `undefined` where the look of the bytes should decide. */
function declaredEncoding(
  head: string,
  declaration: RegExp | undefined,
  bytes: Uint8Array,
): string | undefined {
  const written = declaration?.exec(head)?.groups?.["name"];
  if (written === undefined || isAscii(bytes)) return undefined;
  const name = written.toLowerCase().replace(/-(unix|dos|mac)$/, "");
  const label = RUBY_ALIASES.find(([names]) => names.test(name))?.[1] ?? name;
  try {
    const { encoding } = new TextDecoder(label);
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    return encoding.startsWith("utf-") ? undefined : encoding;
  } catch {
    throw new Error(`It declares the encoding "${written}", which is not supported. Save it as UTF-8.`);
  }
}

/** Text in another encoding seldom makes valid sequences, while UTF-8 may pick up a stray byte from a paste. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  if (isUtf8(bytes)) return true;
  const beyondAscii = decodeAs(UTF_8, bytes).replace(/\p{ASCII}+/gu, "");
  return beyondAscii.replaceAll("\uFFFD", "").length * 2 >= beyondAscii.length;
}

/** A string may hold a few control characters, and what follows Ruby's `__END__` may be anything. */
function isBinary(text: string): boolean {
  if (!text.slice(0, SAMPLE_BYTES).includes("\0")) return false;
  const [sample = ""] = text.slice(0, SAMPLE_BYTES).split(/^__END__$/m);
  const controls = sample.match(/[^\P{Cc}\s\x80-\x9f]/gu)?.length ?? 0;
  return sample.includes("\0") && controls > Math.max(4, sample.length / 20);
}

/** Makes edits to the text in the bytes themselves, so that every other byte stays as it was. */
export function editBytes(bytes: Uint8Array, { text, encoding }: Decoded, edits: Edit[]): Uint8Array {
  const decoder = new TextDecoder(encoding);
  let [bytesRead, unitsRead] = [0, 0];
  function byteOffset(offset: number): number {
    while (unitsRead < offset && bytesRead < bytes.length) {
      // Half the distance cannot overshoot, even where it completes a surrogate pair.
      const step = Math.max(1, (offset - unitsRead) >> 1);
      unitsRead += decoder.decode(bytes.subarray(bytesRead, (bytesRead += step)), { stream: true }).length;
    }
    return Math.max(bytesRead, markLength(bytes, encoding));
  }

  const pieces: Uint8Array[] = [];
  let kept = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(bytes.subarray(kept, byteOffset(edit.start)), encode(edit.text, encoding));
    kept = byteOffset(edit.end);
  }
  const edited = Buffer.concat([...pieces, bytes.subarray(kept)]);
  if (decodeAs(encoding, edited) !== applyEdits(text, edits))
    throw new Error(`Its fixes cannot be written in ${encoding}.`);
  return edited;
}

function markLength(bytes: Uint8Array, encoding: string): number {
  const mark = encode("\uFEFF", encoding);
  return encoding.startsWith("utf-") && mark.equals(bytes.subarray(0, mark.length)) ? mark.length : 0;
}

/** In a legacy encoding this is right for ASCII, which is all that a safe fix writes. */
function encode(text: string, encoding: string): Buffer {
  if (!encoding.startsWith("utf-16")) return Buffer.from(text);
  const littleEndian = Buffer.from(text, "utf16le");
  return encoding === "utf-16le" ? littleEndian : littleEndian.swap16();
}
