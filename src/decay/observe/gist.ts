import { fold } from '../../base/words';
import { withLineFeeds } from '../../markdown/encoding';
import { bodyStart, scalarsOf, yamlOf, type Properties } from '../../markdown/frontmatter';
import { linkPathOf, type LinkParts } from '../../markdown/link';
import { isMedia, nameOf, withoutMd } from '../../markdown/paths';
import { linkPartsOf } from '../../markdown/property-links';
import { shortKey } from '../../markdown/sentences';
import { spanAt, type NoteScan } from './kept-links';
import { isTimestamp, withoutTimestamps } from './timestamps';

/**
 * A key for a note that leaves out what programs write: timestamps, generated indexes, the syntax and
 * the folders of links, and the names of attachments.
 */
export function gistOf(
  text: string,
  properties: Properties,
  { links, indexes }: NoteScan,
  ignored: readonly string[],
): string {
  const inBody = links.filter(({ at }) => !spanAt(indexes, at));
  const parts = [
    ...indexes.map(({ start, end }) => ({ start, end, words: '' })),
    ...inBody.map((link) => ({ start: link.at, end: link.at + link.source.length, words: meaningOf(link) })),
  ].sort((a, b) => a.start - b.start);
  let body = '';
  let done = bodyStart(text);
  for (const { start, end, words } of parts) {
    if (start >= done) body += text.slice(done, start) + words;
    done = Math.max(done, end);
  }
  body = withoutTimestamps(withLineFeeds(body + text.slice(done)));

  const meant = (scalar: string): string => {
    const parts = linkPartsOf(scalar);
    return parts ? meaningOf(parts) : scalar;
  };
  const kept = Object.entries(properties)
    .filter(([key, value]) => !ignored.includes(fold(key)) && !isTimestamp(key, value))
    .map(([key, value]) => `${key}:${scalarsOf(value).map(meant).join('\n')}`);
  return shortKey([...kept.sort(), ...(yamlOf(text).match(/^#.*/gm) ?? []), body.trim()].join('\n'));
}

function meaningOf(link: LinkParts): string {
  const path = linkPathOf(link);
  const name = fold(nameOf(path));
  const label = link.label ? fold(link.label) : '';
  const repeatsName =
    label === '' ||
    [name, fold(withoutMd(path)), fold(path), fold(withoutMd(link.destination))].includes(label) ||
    label.startsWith(`${name} > `);
  return `[${isMedia(path) ? '' : name}${link.destination.slice(path.length)}|${repeatsName ? '' : label}]`;
}
