import type { Command } from 'commander';
import { lightFormat } from 'date-fns/lightFormat';
import { inEnglish } from '../../base/messages';
import { PHASES } from '../../decay/policy/phases';
import { verify } from '../../engine/verify/verify';
import { count } from '../../locales/en/grammar';
import { fossilsOf, type Fossil } from '../../report/fossils';
import { heldOf, type Held } from '../../report/held';
import { describeCycle, logOf } from '../../report/log';
import {
  daysLeftText,
  LAST_DAYS,
  losingLinks,
  PURGATORY_DAYS,
  purgatoryOf,
  sectionsOf,
  type Warned,
} from '../../report/purgatory';
import { PHASE_LABELS, statusOf } from '../../report/status';
import { stoppedOf, stoppedText } from '../../report/stopped';
import { CommandError } from '../shell/command-error';
import { Invocation, wholeNumber } from '../shell/invocation';
import { limitOption, shortened } from '../shell/print-summary';
import { bar, columns, paint, PHASE_PAINT, safe } from '../shell/terminal';

const MOST_HOLDERS = 8;

export function addListCommands(program: Command): void {
  const add = (name: string, description: string, action: (call: Invocation) => Promise<void>): Command =>
    program
      .command(name)
      .description(description)
      .action((_options: unknown, command: Command) => action(new Invocation(command)));
  add('status', 'count the notes in each phase', status);
  program
    .command('purgatory')
    .description(
      `list the notes that will be fossilized within ${PURGATORY_DAYS} days, or disconnected within ${LAST_DAYS}`,
    )
    .addOption(limitOption())
    .action(({ limit }: { limit: number }, command: Command) => purgatory(new Invocation(command), limit));
  add('fossils', 'list the fossils', fossils);
  program
    .command('log')
    .description('list the cycles that changed a note')
    .option('--limit <n>', 'how many, from the newest', wholeNumber(1, 100_000), 20)
    .action((options: { limit: number }, command: Command) => log(new Invocation(command), options.limit));
  add('verify', "check the ledger's chains and every fossil's original", check);
}

async function status(call: Invocation): Promise<void> {
  const assessment = await call.assess();
  const counts = statusOf(assessment);
  const soon = (await call.finish(purgatoryOf(assessment, LAST_DAYS))).length;
  const held = heldOf(assessment);
  const stopped = stoppedOf(assessment.survey);
  call.answer({ ...counts, ...held, wanted: held.wanted.map(call.linked), stopped }, () => {
    const width = String(counts.total).length;
    const rows = PHASES.map((phase) =>
      `  ${inEnglish(PHASE_LABELS[phase]).padEnd(12)}  ${String(counts[phase]).padStart(width)}  ${PHASE_PAINT[phase](bar(counts[phase], counts.total))}`.trimEnd(),
    );
    const hint =
      soon > 0
        ? [`\n${count(soon, 'note')} will be fossilized within ${LAST_DAYS} days. See "atropos purgatory".`]
        : [];
    return [
      paint.bold(`${count(counts.total, 'note')} in ${safe(call.host.vault.root)}`),
      ...rows,
      ...(stopped ? [`\n${inEnglish(stoppedText(stopped))}`] : []),
      ...heldLines(held),
      ...hint,
    ].join('\n');
  });
}

function heldLines({ held, heldBy, wanted }: Held): string[] {
  const shown = heldBy.slice(0, MOST_HOLDERS).map(({ by, notes }) => [`  ${notes}`, inEnglish(by)]);
  const more = heldBy.length > MOST_HOLDERS ? [paint.dim(`  and ${heldBy.length - MOST_HOLDERS} more things`)] : [];
  return [
    ...(held > 0 ? [`\n${count(held, 'note')} can only be flagged, held by:`, columns(shown), ...more] : []),
    ...(wanted.length > 0
      ? [`\n${count(wanted.length, 'fossil')} would be kept today. To bring them back: atropos revive --held`]
      : []),
  ];
}

async function purgatory(call: Invocation, limit: number): Promise<void> {
  const assessment = await call.assess();
  const [notes, losing] = [await call.finish(purgatoryOf(assessment)), await call.finish(losingLinks(assessment))];
  call.answer({ notes: notes.map(call.linked), losingLinks: losing.map(call.linked) }, () => {
    const lines = (shown: readonly Warned[]): string =>
      columns(shown.map(({ on, daysLeft, path }) => [`  ${on}`, inEnglish(daysLeftText(daysLeft)), path]));
    const texts = sectionsOf(notes, losing).map(
      ([title, warned]) =>
        `${paint.bold((warned[0]?.isUrgent ? paint.red : paint.yellow)(`${inEnglish(title)} (${warned.length})`))}\n${shortened(warned, limit, lines)}`,
    );
    return texts.join('\n\n') || `No note will be fossilized within ${PURGATORY_DAYS} days.`;
  });
}

async function fossils(call: Invocation): Promise<void> {
  const all = fossilsOf(await call.engine.look());
  const entry = ({ path, fossilizedOn, sentence, hasStub, isAside, hasOriginal }: Fossil): string => {
    const detail = !hasOriginal
      ? 'Its original is missing.'
      : hasStub || isAside
        ? sentence
        : 'Its stub was deleted. It can still be revived.';
    return `${fossilizedOn}  ${paint.bold(safe(path))}\n            ${paint.dim(safe(detail))}`;
  };
  call.answer({ fossils: all.map(call.linked) }, () => all.map(entry).join('\n') || 'There are no fossils.');
}

async function log(call: Invocation, limit: number): Promise<void> {
  const cycles = logOf((await call.engine.look()).ledger, limit);
  call.answer({ cycles: cycles.map((cycle) => ({ ...cycle, changes: cycle.changes.map(call.linked) })) }, () => {
    const rows = cycles.map((cycle) => {
      const remarks = [
        cycle.undone && 'undone',
        !cycle.thisDevice && 'on another device',
        cycle.snapshot && `snapshot ${cycle.snapshot}`,
      ].filter(Boolean);
      const what = inEnglish(describeCycle(cycle));
      return [
        cycle.id,
        lightFormat(new Date(cycle.time), 'HH:mm'),
        remarks.length > 0 ? `${what} (${remarks.join(', ')})` : what,
      ];
    });
    return columns(rows) || 'No cycle has changed a note yet.';
  });
}

async function check(call: Invocation): Promise<void> {
  const result = await verify(call.engine.context, await call.engine.look());
  call.answer(result, () => {
    const lines = result.findings.map(
      ({ severity, path, message }) =>
        `${severity === 'error' ? paint.red('error ') : paint.yellow('notice')}  ${safe(`${path}: ${inEnglish(message)}`)}`,
    );
    const checked = `Checked ${count(result.records, 'ledger record')} and ${count(result.originals, 'original')}.`;
    return [...lines, result.whole ? `${checked} Nothing is lost.` : checked].join('\n');
  });
  const errors = result.findings.filter(({ severity }) => severity === 'error').length;
  if (errors > 0) throw new CommandError('failed', `Found ${count(errors, 'error')}.`);
}
