/** Chinese, Japanese and Thai have no spaces, so each pair of neighbouring characters counts as a word. */
const UNSPACED = /([\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}ー]+)/u;
const NOT_ASCII = /[^ -~\s]/;
const LONGEST_WORD = 40;

/** In lower case, without accents, and with the plain forms of wide and joined letters. */
export function plainOf(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036F]/g, '')
    .normalize('NFC')
    .replaceAll('ß', 'ss');
}

export function wordsOf(text: string): string[] {
  const plain = plainOf(text);
  const runs = (plain.match(/[\p{L}\p{N}\p{M}]+/gu) ?? []).flatMap(UNSPACED.test(plain) ? splitUnspaced : (run) => run);
  return runs.filter((word) => word.length <= LONGEST_WORD);
}

/** The last character stands alone too, so that a search for one character finds it anywhere by prefix. */
function splitUnspaced(run: string): string[] {
  return run.split(UNSPACED).flatMap((part, index) => {
    if (index % 2 === 0) return part || [];
    const characters = [...part];
    return characters.map((character, at) => character + (characters[at + 1] ?? ''));
  });
}

export function isUnspaced(word: string): boolean {
  return UNSPACED.test(word);
}

/** Pieces small enough to work through between two turns of the interface. */
export function* piecesOf(text: string, length: number): Generator<string> {
  let start = 0;
  do {
    const gap = text.slice(start + length, start + length + 100).search(/\s/);
    const end = start + length + Math.max(0, gap);
    yield text.slice(start, end);
    start = end;
  } while (start < text.length);
}
