import type { Command } from 'commander';
import { dayOf } from '../../base/dates';
import { AtroposError } from '../../base/errors';
import { inEnglish } from '../../base/messages';
import { summarize } from '../../decay/plan/plan';
import type { FossilToDelete } from '../../engine/operations/delete-fossils';
import { count } from '../../locales/en/grammar';
import { FOSSILIZED } from '../../markdown/levels';
import { sendingText } from '../../report/outcomes';
import { chooseNotes } from '../shell/choose-notes';
import { CommandError } from '../shell/command-error';
import { Invocation, readDay } from '../shell/invocation';
import { printSummary, summaryText } from '../shell/print-summary';
import { canAsk, confirm, paint, safe, warn, withProgress } from '../shell/terminal';
import { failureOf, NOTE, NOTES, pathsOf, SELECT } from './notes';

interface Options {
  select?: string;
  yes?: boolean;
}

const MOST_SOURCES = 5;

export function addChoiceCommands(program: Command): void {
  program
    .command('fossilize')
    .alias('archive')
    .description('fossilize notes now, as one cycle that can be undone')
    .argument('[notes...]', NOTES)
    .option(...SELECT)
    .option('-y, --yes', 'do not ask, even for several notes or a held one')
    .action((notes: string[], options: Options, command: Command) =>
      fossilize(new Invocation(command), notes, options),
    );
  program
    .command('delete')
    .description("move fossils to the vault's .trash, and forget them")
    .argument('<notes...>', NOTE)
    .option('-y, --yes', 'do not ask')
    .action((notes: string[], options: Options, command: Command) =>
      deleteFossils(new Invocation(command), notes, options),
    );
  program
    .command('pause')
    .description("stop every note's clock, on all devices")
    .option('--until <date>', 'the day on which they run again (YYYY-MM-DD)', readDay)
    .action(({ until }: { until?: number }, command: Command) => pause(new Invocation(command), until));
  program
    .command('resume')
    .description('let the clocks run again after a pause')
    .action((_options: unknown, command: Command) => resume(new Invocation(command)));
}

async function fossilize(call: Invocation, typed: string[], { select, yes }: Options): Promise<void> {
  const { named, inFolders, selected } = await chooseNotes(call, typed, select);
  const living = [...named, ...inFolders, ...selected].filter(({ level }) => level < FOSSILIZED);
  const paths = [...new Set(living.map(({ path }) => path))];
  const despiteHolds = yes ? true : await askToFossilize(call, paths);
  const { summary, cycle, snapshotFailure, warnings } = await withProgress((progress) =>
    call.engine.fossilize(paths, { despiteHolds, progress }),
  );
  const nothing = paths.length === 0 ? 'Nothing was left to fossilize.' : 'No note was changed.';
  const after = cycle && paint.dim(`To take it back: atropos undo ${cycle}`);
  printSummary(call, summary, { lead: 'Done', nothing, after }, { cycle: cycle ?? null });
  for (const warning of warnings) warn(inEnglish(warning));
  if (snapshotFailure) throw new AtroposError('failed', snapshotFailure);
  const failure = failureOf(
    summary,
    named.map(({ path }) => path),
    'fossilized',
  );
  if (failure) throw failure;
}

/** One note that nothing depends on goes unasked. Gives the held notes that the person has agreed to. */
async function askToFossilize(call: Invocation, paths: string[]): Promise<string[]> {
  const { plan, sending } = await call.engine.previewFossilization(paths);
  const summary = summarize(plan);
  if (summary.changes.length <= 1 && plan.held.length === 0) return [];
  const wording = { lead: 'Planned', nothing: '', after: sending && inEnglish(sendingText(sending)) };
  if (canAsk()) process.stderr.write(`${summaryText(summary, wording)}\n`);
  else printSummary(call, summary, wording, { held: plan.held.map(call.linked) });
  for (const { path, reason } of plan.held) warn(`${path} is held: ${inEnglish(reason)}.`);
  await demandConfirmation(`Fossilize ${count(summary.changes.length, 'note')}?`);
  return plan.held.map(({ path }) => path);
}

async function deleteFossils(call: Invocation, typed: string[], { yes }: Options): Promise<void> {
  const paths = await pathsOf(call, typed);
  if (!yes) {
    const { fossils, skipped } = await call.engine.previewDeletion(paths);
    const text = [...fossils.map(deletionLine), inEnglish({ code: 'deletion.copies-stay' })].join('\n');
    if (canAsk()) process.stderr.write(`${text}\n`);
    else call.answer({ fossils: fossils.map(call.linked), skipped: skipped.map(call.linked) }, () => text);
    await demandConfirmation(`Delete ${count(fossils.length, 'fossil')}?`);
  }
  const { deleted, skipped } = await withProgress((progress) => call.engine.deleteFossils(paths, { progress }));
  call.answer(
    { deleted, skipped: skipped.map(call.linked) },
    () =>
      deleted
        .map(({ path, trashedAs }) =>
          safe(trashedAs ? `${path} is in the trash, as ${trashedAs}.` : `${path} is deleted.`),
        )
        .join('\n') || 'Nothing was deleted.',
  );
  for (const { path, reason } of skipped) warn(`Skipped ${path}: ${inEnglish(reason)}.`);
  if (skipped.length > 0) throw new CommandError('failed', `${count(skipped.length, 'fossil')} could not be deleted.`);
}

function deletionLine({ path, linkedFrom }: FossilToDelete): string {
  const more = linkedFrom.length > MOST_SOURCES ? ` and ${linkedFrom.length - MOST_SOURCES} more` : '';
  const links =
    linkedFrom.length > 0
      ? `It is linked from ${linkedFrom.slice(0, MOST_SOURCES).join(', ')}${more}.`
      : 'No note links to it.';
  return safe(`${path} would go to the trash. ${links}`);
}

async function demandConfirmation(question: string): Promise<void> {
  if (!canAsk())
    throw new CommandError('waiting', 'It needs confirmation, so nothing was changed. Run again with --yes.');
  if (!(await confirm(question))) throw new CommandError('waiting', 'Not confirmed. Nothing was changed.');
}

async function pause(call: Invocation, until: number | undefined): Promise<void> {
  await call.engine.pause(until);
  const day = until === undefined ? null : dayOf(until);
  call.answer(
    { paused: true, until: day },
    () => `Paused until ${day ?? 'you run "atropos resume"'}. Using a note still brings it back.`,
  );
}

async function resume(call: Invocation): Promise<void> {
  const wasPaused = await call.engine.resume();
  call.answer({ paused: false, wasPaused }, () => (wasPaused ? 'The clocks run again.' : 'The vault was not paused.'));
}
