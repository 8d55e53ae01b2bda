type PlainValue = string | null | Array<string | null>;

/** What YAML does not print, or takes for white space or a line end. */
const ODD = String.raw`\0-\x1F\x7F-\xA0\u2028\u2029\uD800-\uDFFF\uFEFF\uFFFE\uFFFF`;
/** It begins with no sign, and holds none that could start a key or a comment. */
const bare = (more = ''): string => String.raw`[\p{L}\p{N}_](?:[^${ODD}:#${more}]*[^${ODD}:#${more} ])?`;
const SCALAR = String.raw`(?:(${bare()})|"([^${ODD}"\\]*)")`;
const WORD = bare(String.raw`,[\]{}`);
const PROPERTY = new RegExp(String.raw`([a-zA-Z][\w-]*):(?: +(?:${SCALAR}|\[(${WORD}(?:, ${WORD})*)\]))? *\n`, 'uy');
const ITEM = new RegExp(String.raw`( *)-(?: +${SCALAR})? *\n`, 'uy');

/**
 * Reads the frontmatter of most notes several times faster than the YAML parser: keys with one-line
 * values, or with lists of those. Undefined for anything else, which is left to the parser.
 */
export function readPlainYaml(yaml: string): Record<string, PlainValue> | undefined {
  const properties: Record<string, PlainValue> = {};
  for (let at = 0; at < yaml.length;) {
    PROPERTY.lastIndex = at;
    const line = PROPERTY.exec(yaml);
    const key = line?.[1];
    if (!line || key === undefined || key in properties) return undefined;
    at = PROPERTY.lastIndex;
    const value = line[2] ?? line[3] ?? line[4]?.split(', ');
    const items: Array<string | null> = [];
    for (let indent; value === undefined; at = ITEM.lastIndex) {
      ITEM.lastIndex = at;
      const item = ITEM.exec(yaml);
      if (!item || item[1] !== (indent ??= item[1])) break;
      items.push(item[2] ?? item[3] ?? null);
    }
    properties[key] = value ?? (items.length > 0 ? items : null);
  }
  return properties;
}
