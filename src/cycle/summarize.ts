import { destinationOf } from '../ai/provider';
import { summarizeNotes, type Summaries } from '../ai/summarizer';
import { digest } from '../base/digest';
import { AtroposError } from '../base/errors';
import { count } from '../base/words';
import { wasWrittenIn } from '../decay/observe/stub-changes';
import type { Note, Survey } from '../decay/observe/survey';
import { obstacleOf, obstacleToRestoring } from '../decay/plan/compose';
import type { Plan } from '../decay/plan/plan';
import { mayBeSent } from '../decay/plan/standing';
import { decode, encode } from '../markdown/encoding';
import { bodyStart } from '../markdown/frontmatter';
import { withSummary } from '../markdown/stub';
import { wordMarks } from '../markdown/typed-in-stub';
import type { Host } from './host/host';
import type { Context } from './look/context';
import { lookAtVault } from './look/look';
import { readText } from './look/read-text';
import { noteAt } from './revive';
import type { Watcher } from './write/apply';
import { commit } from './write/commit';
import type { Step } from './write/journal';

/** What would leave the machine. */
export interface Sending {
  notes: number;
  to: string;
}

export interface SummarizeOutcome {
  summarized: string[];
  /** Fossils that still have only an excerpt, and could be sent. */
  remaining: number;
  problem?: string;
}

export function sendingOf({ network }: Host, survey: Survey, plan: Plan): Sending | undefined {
  const { provider, maxCalls } = survey.policy.ai;
  const notes = Math.min(maxCalls, toFossilize(survey, plan).length);
  return provider === 'none' || notes === 0 ? undefined : { notes, to: destinationOf(network, provider) };
}

export function sendingText({ notes, to }: Sending): string {
  return `${count(notes, 'note')} will be sent to ${to} for a summary.`;
}

export function describeSummaries({ summarized, remaining }: SummarizeOutcome): string {
  if (summarized.length + remaining === 0) return 'No fossil that may be sent lacks a summary.';
  return `Summarized ${count(summarized.length, 'fossil')}.${remaining > 0 ? ` ${remaining} still to do.` : ''}`;
}

/** The sentences for a plan's new fossils. */
export function summariesFor(host: Host, survey: Survey, plan: Plan, watcher: Watcher): Promise<Summaries> {
  return summarize(host, survey, toFossilize(survey, plan), watcher);
}

/** Gives a summary to the stubs that have only an excerpt. The caller holds the lock. */
export async function summarizeFossils(
  context: Context,
  paths: readonly string[],
  watcher: Watcher,
): Promise<SummarizeOutcome> {
  const { host, ledger } = context;
  const survey = await lookAtVault(context);
  if (survey.policy.ai.provider === 'none')
    throw new AtroposError(
      'usage',
      'No provider is chosen. Pick one in the settings, or set "ai": { "provider": … } in decay.config.json.',
    );
  const asked = paths.length > 0 ? paths.map((path) => noteAt(survey, path)) : [...survey.notes.values()];
  const fossils = asked.filter(
    (note) =>
      note.facts.stub?.isExcerpt &&
      note.facts.stub.isSealed &&
      !note.facts.stub.added?.hasSentence &&
      !wasWrittenIn(note) &&
      !obstacleToRestoring(note) &&
      isWorthSending(survey, note),
  );
  const { epitaphs, problem } = await summarize(host, survey, fossils, watcher);

  const steps: Step[] = [];
  for (const { path, file, facts } of fossils) {
    const epitaph = epitaphs.get(path);
    const before = epitaph && (await host.vault.read(path).catch(() => undefined));
    if (!before || !file || digest(before) !== facts.hash) continue;
    const { text, encoding } = decode(before);
    const after = encode(withSummary(text, epitaph), encoding === 'windows-1252' ? 'utf-8' : encoding);
    steps.push({
      path,
      before,
      after,
      mtime: file.mtime + 1000,
      events: [{ type: 'summary', original: facts.stub?.original ?? '', said: wordMarks(epitaph.sentence) }],
    });
  }
  const refused = steps.length > 0 ? await commit(host, ledger, steps) : undefined;
  const summarized = steps.filter((step) => !refused?.has(step)).map(({ path }) => path);
  return { summarized, remaining: fossils.length - summarized.length, problem };
}

function toFossilize(survey: Survey, plan: Plan): Note[] {
  if (survey.policy.ai.provider === 'none') return [];
  return plan.writes
    .flatMap(({ path, archiveTo }) => (archiveTo && survey.notes.get(path)) || [])
    .filter((note) => isWorthSending(survey, note));
}

function isWorthSending(survey: Survey, note: Note): boolean {
  return mayBeSent(survey, note) && !obstacleOf(note) && ((note.original?.file ?? note.file)?.size ?? 0) > 0;
}

/** Properties stay at home: only the name and the body are sent. */
function summarize(host: Host, survey: Survey, notes: Note[], watcher: Watcher): Promise<Summaries> {
  const read = async (path: string): Promise<string> => {
    const { text } = await readText(host, noteAt(survey, path));
    return text.slice(bodyStart(text));
  };
  return summarizeNotes(host, survey.policy.ai, { ...watcher, paths: notes.map(({ path }) => path), read });
}
