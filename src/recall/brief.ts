import { dayOf, daysBetween } from '../base/dates';
import { inEnglish, type Message } from '../base/messages';
import { finish } from '../base/slices';
import { commonplacesOf } from '../decay/observe/commonplaces';
import { isGenerated } from '../decay/observe/subject';
import type { Note } from '../decay/observe/survey';
import { mayBeSent } from '../decay/plan/standing';
import type { Host } from '../engine/host/host';
import { readText } from '../engine/look/read-text';
import { excerptOf } from '../markdown/excerpt';
import { ACTIVE } from '../markdown/levels';
import type { Assessment } from '../report/assessment';
import { kindOf, logOf } from '../report/log';
import { purgatoryOf } from '../report/purgatory';
import { statusOf } from '../report/status';

export const BRIEF_TOKENS = { least: 100, usual: 2000, most: 100_000 };
const LATELY_DAYS = 7;

interface Section {
  title: Message;
  entries: Array<() => string | Promise<string>>;
}

/** No tokenizer is at hand, so this errs high: three letters, or one digit, sign or other character, to a token. */
export function tokensIn(text: string): number {
  const letters = text.match(/[A-Za-z ]/g)?.length ?? 0;
  return Math.ceil(letters / 3) + text.length - letters;
}

/** The vault in a few lines for an agent. Notes under `"ai": false` are left out, and reading it is not use. */
export async function briefOf(
  host: Host,
  assessment: Assessment,
  budget: number,
): Promise<{ text: string; tokens: number }> {
  const { survey } = assessment;
  const isShown = (note: Note | undefined): boolean =>
    note !== undefined && !isGenerated(note) && mayBeSent(survey, note);
  const isLately = (time: number): boolean => daysBetween(time, survey.now) <= LATELY_DAYS;
  const active = [...survey.notes.values()]
    .filter((note) => note.level === ACTIVE && isShown(note))
    .sort((a, b) => b.lastUse.when - a.lastUse.when);
  const edited = active
    .filter(({ file }) => isLately(file?.mtime ?? 0))
    .sort((a, b) => (b.file?.mtime ?? 0) - (a.file?.mtime ?? 0));
  const decayed = logOf(survey.ledger, 30)
    .filter(({ time, undone }) => !undone && isLately(Date.parse(time)))
    .flatMap(({ changes }) => changes);
  const doomed = await finish(purgatoryOf(assessment), host.pause);
  const withExcerpt = async (note: Note): Promise<string> => {
    const { text } = await readText(host, note).catch(() => ({ text: '' }));
    return [note.path, excerptOf(text, commonplacesOf(survey))].filter(Boolean).join(': ');
  };

  const sections: Section[] = [
    { title: { code: 'brief.active' }, entries: active.map((note) => () => withExcerpt(note)) },
    {
      title: { code: 'brief.changed' },
      entries: [
        ...edited.map(
          ({ path, file }) =>
            () =>
              inEnglish({ code: 'brief.edited', path, day: dayOf(file?.mtime ?? 0) }),
        ),
        ...decayed
          .filter(({ path }) => isShown(survey.notes.get(path)))
          .sort((a, b) => b.to - a.to)
          .map((change) => () => `${change.path}: ${kindOf(change)}`),
      ],
    },
    {
      title: { code: 'brief.doomed' },
      entries: doomed
        .filter(({ path }) => isShown(survey.notes.get(path)))
        .map(
          ({ path, daysLeft }) =>
            () =>
              inEnglish({ code: 'brief.days-left', path, days: daysLeft }),
        ),
    },
  ];
  const { total, drought, disconnected, fossilized } = statusOf(assessment);
  return fit(
    inEnglish({ code: 'brief.head', day: dayOf(survey.now), total, fading: drought + disconnected, fossilized }),
    sections,
    budget,
  );
}

/** The sections take turns, so that a long one does not crowd out the others. */
async function fit(head: string, sections: Section[], budget: number): Promise<{ text: string; tokens: number }> {
  const lines = sections.map((): string[] => []);
  const render = (): string =>
    [
      head,
      ...sections.map(({ title, entries }, index) =>
        [`## ${inEnglish(title)} (${entries.length})`, ...(lines[index] ?? [])].join('\n'),
      ),
    ].join('\n\n');
  let spent = tokensIn(render());
  const open = new Set(sections.keys());
  while (open.size > 0) {
    for (const index of open) {
      const entry = await sections[index]?.entries[lines[index]?.length ?? 0]?.();
      const line = `- ${entry?.replace(/\s+/g, ' ')}`;
      if (entry === undefined || spent + tokensIn(`${line}\n`) > budget) open.delete(index);
      else {
        lines[index]?.push(line);
        spent += tokensIn(`${line}\n`);
      }
    }
  }
  const text = render();
  return { text, tokens: tokensIn(text) };
}
