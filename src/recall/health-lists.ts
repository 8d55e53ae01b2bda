import { say } from '../base/messages';
import { capitalized, count } from '../base/words';
import type { Health } from './health';

export interface HealthEntry {
  path: string;
  detail: string;
}

export interface HealthList {
  kind: string;
  title: string;
  isError?: boolean;
  entries: HealthEntry[];
}

/** The findings in one shape, for every place that lists them. */
export function listsOf(health: Health): HealthList[] {
  const bare = (path: string): HealthEntry => ({ path, detail: '' });
  return [
    {
      kind: 'broken-link',
      title: 'Broken links',
      isError: true,
      entries: health.brokenLinks.map(({ path, link, suggestion }) => ({
        path,
        detail: `[[${link}]]${suggestion ? `, perhaps ${suggestion}` : ''}`,
      })),
    },
    {
      kind: 'unreadable',
      title: 'Unreadable notes',
      isError: true,
      entries: health.unreadable.map(({ path, reason }) => ({ path, detail: capitalized(say(reason)) })),
    },
    {
      kind: 'not-utf8',
      title: 'Not UTF-8',
      entries: health.notUtf8.map(({ path, encoding }) => ({ path, detail: encoding })),
    },
    {
      kind: 'ambiguous-date',
      title: 'Ambiguous dates',
      entries: health.ambiguousDates.map(({ path, property, value }) => ({
        path,
        detail: `${property}: ${value} could be day-first or month-first; write it as YYYY-MM-DD`,
      })),
    },
    { kind: 'orphan', title: 'Orphans', entries: health.orphans.map(bare) },
    { kind: 'dead-end', title: 'Dead ends', entries: health.deadEnds.map(bare) },
    {
      kind: 'cluster',
      title: 'Isolated clusters',
      entries: health.clusters.map(([path = '', ...others]) => ({
        path,
        detail: `with ${count(others.length, 'other note')}`,
      })),
    },
    { kind: 'unused-attachment', title: 'Unused attachments', entries: health.unusedAttachments.map(bare) },
    {
      kind: 'hub',
      title: 'Hubs',
      entries: health.hubs.map(({ path, inbound }) => ({ path, detail: `${inbound} notes link to it` })),
    },
  ];
}

/** What most needs a look, in a sentence or two. */
export function findingsText({ brokenLinks, unreadable, orphans, unusedAttachments }: Health): string {
  const said = (list: readonly unknown[], noun: string, ofOne: string, ofMany: string): string[] =>
    list.length === 0 ? [] : [`${count(list.length, noun)} ${list.length === 1 ? ofOne : ofMany}`];
  const faults = [
    ...said(brokenLinks, 'link', 'leads nowhere', 'lead nowhere'),
    ...said(unreadable, 'note', 'cannot be read', 'cannot be read'),
  ];
  const loose = [
    ...said(orphans, 'note', 'has no link in or out', 'have no link in or out'),
    ...said(unusedAttachments, 'attachment', 'is in no note', 'are in no note'),
  ];
  return [faults.join(', and ') || 'Every link leads somewhere, and every note can be read', loose.join(', and ')]
    .filter(Boolean)
    .map((sentence) => `${sentence}.`)
    .join(' ');
}
