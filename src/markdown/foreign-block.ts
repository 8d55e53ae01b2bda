import { withoutBom } from './encoding';
import { findBlock } from './frontmatter';
import { isJson } from './splice';

/** The kinds of metadata that other tools read at the top of a file, and that Obsidian takes for text. */
export type ForeignBlock = 'toml' | 'json' | 'other';

const OTHER_OPENERS = [
  // YAML that ends with three dots or never, or that follows a blank line. Dashes above prose are only a rule.
  /^-{3,}[ \t]*[\r\n]\s*(?:#.*[\r\n]\s*)*(?:(?:[\p{L}\p{N}_.-]+|"[^"\r\n]*"|'[^'\r\n]*') ?:\s|\{)/u,
  /^-{3,}[ \t]*[\r\n][^]*[\r\n]\.\.\.[ \t]*(?:[\r\n]|$)/,
  /^-{3,}[ \t]*[\r\n]+(?:[^\r\n:]+:.*[\r\n]+)+-{3,}/,
  // A fence that names its language, as for Eleventy, and Hexo's fence for JSON.
  /^(?:--- ?(?:ya?ml|toml|json|js|javascript|coffee)|;;;)[ \t]*[\r\n]/i,
  // A YAML directive, and Pandoc's title block.
  /^%(?:YAML)? \S/,
];

/**
 * The kind of block that a text starts with, if that is metadata but not Obsidian's frontmatter. Such a file must get
 * no frontmatter: other tools read only a file's first block, so a new one above it would turn theirs into text.
 */
export function foreignBlockOf(text: string): ForeignBlock | undefined {
  if (findBlock(text)) return undefined;
  const start = withoutBom(text).trimStart();
  if (/^\+\+\+[ \t]*[\r\n]/.test(start)) return 'toml';
  if (start.startsWith('{')) return isJson(start.slice(0, start.search(/^\}/m) + 1)) ? 'json' : undefined;
  return OTHER_OPENERS.some((opener) => opener.test(start)) ? 'other' : undefined;
}
