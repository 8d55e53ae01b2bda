/** Why a file's text cannot be read or changed safely. Each is a clause that follows the file's name. */
export const text = {
  'text.binary': 'it holds binary data, not text',
  'text.not-utf-16': 'it starts like UTF-16 but is not; save it as UTF-8',
  'text.cannot-encode': ({ character }: { character: string }) =>
    `its encoding cannot hold "${character}"; save it as UTF-8`,
  'text.edit-does-not-fit': 'the text is not what the edit was made for',
  'text.bad-level': ({ level }: { level: string }) => `its decay_level is "${level}"; remove that property`,
  'text.behind-symlink': ({ path }: { path: string }) =>
    `${path} is behind a symbolic link, which Atropos does not follow`,

  'frontmatter.is-code': 'frontmatter is never run as code',
  'frontmatter.too-large': 'its frontmatter is over 1 MB; move that text into the body',
  'frontmatter.not-properties':
    'its frontmatter (line 2) is not a list of properties; correct it or remove the first ---',
  'frontmatter.too-deep': 'its frontmatter is nested too deeply',
  /** `problem` is in the YAML parser's own words. */
  'frontmatter.bad-yaml': ({ line, problem }: { line: number; problem: string }) =>
    `its frontmatter cannot be read at line ${line} (${problem}); correct that line`,
  'frontmatter.too-many-values': 'its frontmatter expands to too many values; remove the YAML aliases',
  'frontmatter.cannot-splice': 'its frontmatter would change in other ways too; write one property on each line',
};
