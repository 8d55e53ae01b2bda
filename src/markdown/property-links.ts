import { groupBy } from '../base/group';
import { findBlock, scalarsOf, type Properties } from './frontmatter';
import { markdownParts, wikiParts, type Link, type LinkParts } from './link';
import { entriesOf } from './splice';

/** A single-line YAML scalar within one property, as written and as meant. */
export interface Scalar {
  at: number;
  source: string;
  value: string;
}

const SCALAR = /((?::|^ *-) +\[? *|, *)(?:"([^"\\\r\n]*)"|'((?:[^'\r\n]|'')*)'|([^\s"'[\]#,-][^\r\n,\]#]*))/gm;

/** Links in properties: values that are one link and nothing else. */
export function propertyLinks(text: string, properties: Properties): Link[] {
  const links: Link[] = [];
  let written: Map<string, Scalar[]> | undefined;
  for (const [property, value] of Object.entries(properties)) {
    let places: Map<string, Scalar[]> | undefined;
    for (const scalar of scalarsOf(value)) {
      const parts = linkPartsOf(scalar);
      if (!parts) continue;
      written ??= scalarsByProperty(text);
      places ??= groupBy(written.get(property)?.reverse() ?? [], (found) => found.value);
      // A value that is escaped or folded over lines still links, but has no place to be cut at.
      const place = places.get(scalar)?.pop();
      links.push({ at: place?.at ?? 0, source: place?.source ?? '', embed: false, fixed: !place, property, ...parts });
    }
  }
  return links;
}

export function scalarsByProperty(text: string): Map<string, Scalar[]> {
  const block = findBlock(text);
  if (!block) return new Map();
  return new Map(
    entriesOf(text.slice(block.yamlStart, block.yamlEnd)).map((entry) => [
      entry.key,
      [...entry.text.matchAll(SCALAR)].map((match) => {
        const [whole, lead = '', double, single, bare = ''] = match;
        const at = block.yamlStart + entry.at + match.index + lead.length;
        return {
          at,
          source: whole.slice(lead.length).trimEnd(),
          value: double ?? single?.replaceAll("''", "'") ?? bare.trimEnd(),
        };
      }),
    ]),
  );
}

export function linkPartsOf(value: string): LinkParts | undefined {
  if (!value.startsWith('[')) return undefined;
  const inner = value.slice(2, -2);
  if (value.startsWith('[[') && value.endsWith(']]') && inner && !inner.includes(']]')) return wikiParts(inner);
  const markdown = /^\[([^[\]]*)\]\((<[^<>]*>|\S+)\)$/.exec(value);
  return markdown ? markdownParts(markdown[1] ?? '', markdown[2] ?? '') : undefined;
}
