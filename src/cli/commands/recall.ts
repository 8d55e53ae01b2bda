import { Option, type Command } from 'commander';
import { AtroposError } from '../../base/errors';
import { inEnglish } from '../../base/messages';
import { OUTCOMES } from '../../recall/daily-recall';
import { describeSummaries } from '../../report/outcomes';
import { PHASE_LABELS } from '../../report/status';
import { LiveVault } from '../../service/live-vault';
import type { RecallApi } from '../../service/recall-api';
import { Invocation, wholeNumber } from '../shell/invocation';
import { paint, PHASE_PAINT, safe, warn, withProgress } from '../shell/terminal';
import { NOTE, pathsOf } from './notes';

interface Answers {
  revisit?: string;
  letFade?: string;
  matters?: string;
}

export function addRecallCommands(program: Command): void {
  program
    .command('search')
    .description('search living notes and the full text of fossils')
    .argument('<query...>', 'words; terms such as tag:idea or phase:fossilized filter')
    .option('--filter <selector>', 'search only the notes that a selector picks')
    .option('--limit <n>', 'how many results', wholeNumber(1, 1000), 10)
    .action((words: string[], options: { filter?: string; limit: number }, command: Command) =>
      search(new Invocation(command), words.join(' '), options),
    );
  program
    .command('recall')
    .description("show today's fading notes, or answer for one")
    .addOption(new Option('--revisit <note>', 'count it as used').conflicts(['letFade', 'matters']))
    .addOption(new Option('--let-fade <note>', 'stop offering it').conflicts('matters'))
    .option('--matters <note>', 'immunize it')
    .action((answers: Answers, command: Command) => recall(new Invocation(command), answers));
  program
    .command('summarize')
    .description(
      'give an AI summary to the fossils that have only an excerpt, or without a provider renew their excerpts',
    )
    .argument('[notes...]', `${NOTE}; by default all`)
    .option('--test', 'only send a made-up note, to check the provider')
    .action((notes: string[], options: { test?: boolean }, command: Command) =>
      summarize(new Invocation(command), notes, options.test === true),
    );
}

async function apiOf({ engine }: Invocation): Promise<RecallApi> {
  return (await import('../../service/recall-api')).recallApi(new LiveVault(engine));
}

async function search(call: Invocation, query: string, options: { filter?: string; limit: number }): Promise<void> {
  const { results, method, problem } = await (await apiOf(call)).search({ query, ...options });
  if (problem) warn(`Searched by keywords only. ${inEnglish(problem)}`);
  const entries = results.map(({ path, phase, score, excerpt }) => call.linked({ path, phase, score, excerpt }));
  call.answer(
    { results: entries, method },
    () =>
      results
        .map(
          ({ path, phase, excerpt }) =>
            `${paint.bold(safe(path))}  ${PHASE_PAINT[phase](inEnglish(PHASE_LABELS[phase]))}\n  ${paint.dim(safe(excerpt))}`,
        )
        .join('\n') || 'No note matches.',
  );
}

async function recall(call: Invocation, { revisit, letFade, matters }: Answers): Promise<void> {
  const api = await apiOf(call);
  const named = revisit ?? letFade ?? matters;
  for (const path of named === undefined ? [] : await pathsOf(call, [named])) {
    await (revisit ? api.revisit(path) : letFade ? api.letFade(path) : call.engine.immunize([path]));
  }
  const notes = await api.recall(true);
  call.answer({ notes: notes.map(call.linked) }, () => {
    const entries = notes.map(({ path, reason, excerpt, outcome }) =>
      outcome
        ? paint.dim(`${safe(path)}  ${inEnglish(OUTCOMES[outcome])}`)
        : `${paint.bold(safe(path))}\n  ${safe(inEnglish(reason))}\n  ${paint.dim(safe(excerpt))}`,
    );
    return entries.length > 0
      ? `${entries.join('\n\n')}\n\nAnswer with --revisit, --let-fade or --matters, and the note.`
      : 'No note is fading today.';
  });
}

async function summarize(call: Invocation, typed: string[], isTest: boolean): Promise<void> {
  if (isTest) {
    const answer = await (await apiOf(call)).testProvider();
    return call.answer({ answer }, () => safe(inEnglish(answer)));
  }
  const paths = typed.length > 0 ? await pathsOf(call, typed) : [];
  const { summarized, remaining, problem, areExcerpts } = await withProgress((progress) =>
    call.engine.summarize(paths, { progress }),
  );
  call.answer({ summarized: summarized.map((path) => call.linked({ path })), remaining }, () =>
    inEnglish(describeSummaries({ summarized, remaining, areExcerpts })),
  );
  if (problem && summarized.length === 0) throw new AtroposError('failed', problem);
  if (problem) warn(inEnglish(problem));
}
