/** Why a note that starts with another tool's metadata gets no frontmatter. */
export const blocks = {
  'block.not-frontmatter':
    'it starts with a block that Obsidian does not read as properties; make that YAML between two lines of ---, with nothing above',
};
