import { isMarkdown, nameOf } from './paths';

export interface Link {
  at: number;
  /** The link as written. */
  source: string;
  /** Where it points, with any `#heading`. */
  destination: string;
  /** Its own words, if it has any. */
  label?: string;
  embed: boolean;
  /** It stands where nothing is rewritten, such as in a comment. */
  fixed: boolean;
  /** The property that holds it. `source` then includes the quotes. */
  property?: string;
}

export type LinkParts = Pick<Link, 'destination' | 'label'>;

/** Reads what stands between `[[` and `]]`. */
export function wikiParts(inner: string): LinkParts {
  const pipe = inner.indexOf('|');
  if (pipe <= 0) return { destination: inner.trim() };
  return { destination: inner.slice(0, pipe).replace(/\\$/, '').trim(), label: inner.slice(pipe + 1).trim() };
}

/** Reads `[label](address)`. Undefined for an address outside the vault. */
export function markdownParts(label: string, written: string): LinkParts | undefined {
  const address = written.startsWith('<') ? written.slice(1, -1) : written;
  if (address === '' || /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(address)) return undefined;
  const unescaped = address.replace(/\\([()<>[\] ])/g, '$1');
  try {
    return { destination: decodeURIComponent(unescaped), label };
  } catch {
    return { destination: unescaped, label };
  }
}

export function linkPathOf({ destination }: LinkParts): string {
  const hash = destination.indexOf('#');
  return (hash < 0 ? destination : destination.slice(0, hash)).trim();
}

export function isWikilink({ source }: Link): boolean {
  return /\]\]["']?$/.test(source);
}

/** The words that stay when the link is severed. */
export function shownWords(link: Link): string {
  if (link.label || !isWikilink(link)) return link.label?.trim() ?? '';
  const name = nameOf(linkPathOf(link));
  if (!link.destination.includes('#')) return name.trim();
  const headings = link.destination.split('#').slice(1);
  const parts = [name, ...headings.filter((part) => !part.startsWith('^'))];
  return parts
    .map((part) => part.trim())
    .filter(Boolean)
    .join(' > ');
}

export function encodeAddress(path: string): string {
  return path.replace(/[\s%()<>[\]|^`$"'\\]/g, (char) =>
    char < '\x7F' ? `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}` : encodeURIComponent(char),
  );
}

/** The link, as written but for its path, which becomes that of a note (given without `.md`). */
export function repointed(link: Link, path: string): string {
  return withPath(link, isWikilink(link) && !isMarkdown(linkPathOf(link)) ? path : `${path}.md`);
}

/** The link as written, but pointing to any file. `path` is put in as given, so it needs its own extension. */
export function withPath(link: Link, path: string): string {
  if (isWikilink(link)) {
    const quoted = link.source.startsWith("'") ? path.replaceAll("'", "''") : path;
    return link.source.replace(/\[\[(?:(?!\\\||\]\])[^#|])*/, () => `[[${quoted}`);
  }
  const start = link.source.indexOf('](', link.label?.length) + 2;
  const address = link.source.slice(start);
  const next = /^\s*</.test(address)
    ? address.replace(/<[^#>]*/, () => `<${path}`)
    : address.replace(/[^#\s]+?(?=[#\s]|\)["']?$)/, () => encodeAddress(path));
  return link.source.slice(0, start) + next;
}
