import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import type { Command } from 'commander';
import { dayOf } from '../../base/dates';
import { AtroposError } from '../../base/errors';
import { count } from '../../base/words';
import { LEFT_REMEDY } from '../../cycle/revive-all';
import { targetOf, type Note, type Survey } from '../../decay/observe/survey';
import { isLeftAlone, type Summary } from '../../decay/plan/plan';
import { MAX_SNOOZE_DAYS } from '../../decay/plan/standing';
import { findNote, handleOf } from '../../report/find-note';
import { heldOf } from '../../report/held';
import { lifeOf } from '../../report/history';
import { PHASE_LABELS } from '../../report/status';
import { whyLines, whyOf } from '../../report/why';
import { Invocation, wholeNumber } from '../shell/invocation';
import { printSummary } from '../shell/print-summary';
import { columns, paint, PHASE_PAINT, safe, withProgress } from '../shell/terminal';

export const NOTE = 'a path in the vault, or a name';

export function addNoteCommands(program: Command): void {
  program
    .command('revive')
    .description('bring notes back with their links, and restart their clocks')
    .argument('[notes...]', NOTE)
    .option('--all', 'bring everything back, and leave no mark in any note')
    .option('--held', 'bring back the fossils that would be held or exempt today')
    .option('--linked-from <note>', 'bring back the decayed notes that this note links to')
    .action((notes: string[], options: Choice, command: Command) => revive(new Invocation(command), notes, options));
  program
    .command('immunize')
    .description('exempt notes from decay')
    .argument('<notes...>', NOTE)
    .option('--off', 'let them decay again')
    .action((notes: string[], options: { off?: boolean }, command: Command) =>
      immunize(new Invocation(command), notes, !options.off),
    );
  program
    .command('snooze')
    .description('keep a note as it is for a while')
    .argument('<notes...>', NOTE)
    .requiredOption('--days <n>', 'for how long; 0 ends a snooze', wholeNumber(0, MAX_SNOOZE_DAYS))
    .action((notes: string[], options: { days: number }, command: Command) =>
      snooze(new Invocation(command), notes, options.days),
    );
  program
    .command('why')
    .description("explain a note's phase: its last use, its rule, and what comes next")
    .argument('<note>', NOTE)
    .action((note: string, _options: unknown, command: Command) => why(new Invocation(command), note));
  program
    .command('history')
    .description("list a note's life: use, phases, cuts and revivals")
    .argument('<note>', NOTE)
    .action((note: string, _options: unknown, command: Command) => history(new Invocation(command), note));
}

/** Also takes the path that a shell completes, from anywhere on the disk. */
function noteNamed(call: Invocation, survey: Survey, typed: string): Note {
  const onDisk = existsSync(typed)
    ? relative(call.host.vault.root, realpathSync(typed)).replaceAll('\\', '/')
    : undefined;
  const isPlain = survey.notes.has(typed) && !isAbsolute(typed);
  return (isPlain ? undefined : survey.notes.get(onDisk ?? '')) ?? findNote(survey, typed);
}

export async function pathsOf(call: Invocation, typed: string[]): Promise<string[]> {
  const survey = await call.engine.look();
  return [...new Set(typed.map((name) => handleOf(noteNamed(call, survey, name))))];
}

interface Choice {
  all?: boolean;
  held?: boolean;
  linkedFrom?: string;
}

async function chosenPaths(call: Invocation, typed: string[], { held, linkedFrom }: Choice): Promise<string[]> {
  if (held) return heldOf(await call.assess()).wanted.map(({ path }) => path);
  if (linkedFrom === undefined) return pathsOf(call, typed);
  const survey = await call.engine.look();
  const source = noteNamed(call, survey, linkedFrom);
  const targets = source.targets.flatMap((_target, index) => targetOf(survey, source, index) ?? []);
  return [...new Set(targets.filter(({ level }) => level > 0).map(handleOf))];
}

async function revive(call: Invocation, typed: string[], choice: Choice): Promise<void> {
  if ([typed.length > 0, choice.all, choice.held, choice.linkedFrom !== undefined].filter(Boolean).length !== 1)
    throw new AtroposError(
      'usage',
      'Name the notes to revive, or give --all, --held or --linked-from, but only one of these.',
    );
  if (choice.all) return reviveEverything(call);
  const paths = await chosenPaths(call, typed, choice);
  const summary = await call.engine.revive(paths);
  const failure = failureOf(summary, paths, 'revived');
  printSummary(call, summary, {
    lead: 'Done',
    nothing:
      failure || paths.length === 0 ? 'No note was changed.' : 'No note had decayed. The clock starts again today.',
  });
  if (failure) throw failure;
}

async function reviveEverything(call: Invocation): Promise<void> {
  const outcome = await withProgress((progress) => call.engine.reviveAll({ progress }));
  const isWhole = outcome.left.length === 0;
  const wording = isWhole
    ? { lead: 'Done', nothing: 'No note had decayed. The clock starts again today.' }
    : { lead: 'Done in part', nothing: 'No note was changed.' };
  printSummary(call, outcome, wording, { left: outcome.left.map(call.linked) });
  if (!isWhole)
    throw new AtroposError(
      'failed',
      `Not everything is back: ${count(outcome.left.length, 'thing')} had to be left. ${LEFT_REMEDY}`,
    );
}

async function immunize(call: Invocation, typed: string[], immune: boolean): Promise<void> {
  const paths = await pathsOf(call, typed);
  const summary = await call.engine.immunize(paths, immune);
  const failure = failureOf(summary, paths, 'changed');
  const state = `${paths.length === 1 ? safe(paths[0] ?? '') : count(paths.length, 'note')} ${immune ? 'will not decay' : 'no longer carries decay_immune'}`;
  printSummary(
    call,
    summary,
    { lead: 'Done', nothing: failure ? 'No note was changed.' : '', after: failure ? undefined : `${state}.` },
    { immune, notes: paths.map((path) => call.linked({ path })) },
  );
  if (failure) throw failure;
}

/** A skipped note is a warning in a cycle, but a failure where that very note was asked for. */
function failureOf(summary: Summary, paths: string[], verb: string): AtroposError | undefined {
  const left = paths.filter((path) => isLeftAlone(summary, path));
  return left.length > 0
    ? new AtroposError('failed', `${count(left.length, 'note')} could not be ${verb}.`)
    : undefined;
}

async function snooze(call: Invocation, typed: string[], days: number): Promise<void> {
  const paths = await pathsOf(call, typed);
  const until = await call.engine.snooze(paths, days);
  call.answer({ until: dayOf(until), notes: paths.map((path) => call.linked({ path })) }, () =>
    paths
      .map((path) => `${safe(path)} ${days > 0 ? `stays as it is until ${dayOf(until)}` : 'is no longer snoozed'}.`)
      .join('\n'),
  );
}

async function why(call: Invocation, typed: string): Promise<void> {
  const assessment = await call.assess();
  const answer = whyOf(assessment, noteNamed(call, assessment.survey, typed));
  call.answer(call.linked(answer), () => {
    const title = `${paint.bold(safe(answer.path))}  ${PHASE_PAINT[answer.phase](PHASE_LABELS[answer.phase])}`;
    return `${title}\n${columns(whyLines(answer).map(([label, text]) => [`  ${label}`, text]))}`;
  });
}

async function history(call: Invocation, typed: string): Promise<void> {
  const survey = await call.engine.look();
  const note = noteNamed(call, survey, typed);
  const events = lifeOf(survey, call.engine.context.ledger.records(), note);
  call.answer(call.linked({ path: note.path, events }), () =>
    [paint.bold(safe(note.path)), columns(events.map(({ time, text }) => [`  ${dayOf(Date.parse(time))}`, text]))].join(
      '\n',
    ),
  );
}
