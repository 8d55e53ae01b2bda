import { Option, type Command } from 'commander';
import { inEnglish } from '../../base/messages';
import { CONFIG_FILE } from '../../decay/policy/config';
import { PRESET_NAMES, presetSettings, type PresetName } from '../../decay/policy/presets';
import { count } from '../../locales/en/grammar';
import { meanwhileText, yearText, type Outlook } from '../../report/outlook';
import {
  awayText,
  heldText,
  INTRO_TEXT,
  paceText,
  SAFETY_TEXTS,
  wouldHalt,
  type FirstRun,
} from '../../service/first-run-api';
import { CommandError } from '../shell/command-error';
import { Invocation } from '../shell/invocation';
import { canAsk, columns, confirm, paint, safe } from '../shell/terminal';

interface InitOptions {
  preset?: PresetName;
  yes?: boolean;
}

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('choose how this vault forgets, and start the clock today')
    .addOption(new Option('--preset <preset>', 'how soon notes fade (default: classic)').choices(PRESET_NAMES))
    .option('-y, --yes', 'do not ask')
    .action((options: InitOptions, command: Command) => init(new Invocation(command), options));
}

async function init(call: Invocation, { preset: asked, yes }: InitOptions): Promise<void> {
  const api = await call.api();
  const preset = asked ?? 'classic';
  const isStarted = await api.isStarted();
  if (!isStarted && (await api.lacksLedger()))
    throw new CommandError(
      'waiting',
      'Notes here have decayed on another device, whose ledger has not arrived. Let _fossilized/_ledger sync first.',
    );
  if (isStarted && !asked)
    return call.answer(
      { isNew: false },
      () => 'This vault is set up already, and nothing was changed. To choose another way, add --preset.',
    );

  const vault = await api.firstRun();
  const kept = vault.folders.map(({ path }) => path);
  const offer = isStarted ? '' : offerText(vault, await api.outlooks(kept), preset);
  if (!yes) {
    process.stderr.write(offer && `${offer}\n\n`);
    const question = isStarted ? `Change this vault to ${preset}?` : `Start the clock today, as ${preset}?`;
    if (!canAsk() || !(await confirm(question)))
      throw new CommandError('waiting', 'Nothing was changed. To go ahead unasked, add --yes.');
  }
  if (isStarted) {
    await api.changeSettings(presetSettings(preset, { ...(await api.settings()).values, started: true }));
    return call.answer(
      { isNew: false, preset },
      () => `This vault now forgets as ${preset}. Its clocks go on. See "atropos plan".`,
    );
  }
  await api.start({
    startClock: true,
    preset,
    immuneFolders: kept,
    settings: {},
    panes: { excludesArchive: true, coloursGraph: false },
  });
  const done = `The clock has started, as ${preset}, and Obsidian's search leaves the archive out. Run "atropos run" once a day.`;
  call.answer({ isNew: true, preset, pace: vault.pace, immuneFolders: kept }, () =>
    yes ? `${offer}\n\n${done}` : done,
  );
}

function offerText(vault: FirstRun, outlooks: Outlook[], preset: PresetName): string {
  const kept = vault.folders.map(({ path, notes }) => `${safe(path)} (${notes})`);
  const held = heldText(vault);
  const away = awayText(vault);
  return [
    `${inEnglish(INTRO_TEXT)}\n`,
    paint.bold(`If you used none of your ${count(vault.notes, 'note')}`),
    columns(
      outlooks.map((outlook) => [
        `${outlook.preset === preset ? '>' : ' '} ${outlook.preset}`,
        inEnglish(meanwhileText(outlook)),
        inEnglish(yearText(outlook)),
      ]),
    ),
    '',
    columns(outlooks.map((outlook) => [`  ${outlook.preset}`, inEnglish(outlook.how)])),
    '',
    inEnglish(paceText(vault)),
    ...(away ? [inEnglish(away)] : []),
    ...(kept.length > 0 ? [`Kept for good, which the plugin's settings can change: ${kept.join(', ')}.`] : []),
    ...(held ? [inEnglish(held)] : []),
    inEnglish(SAFETY_TEXTS[vault.snapshots]),
    ...(wouldHalt(vault, preset)
      ? [`Install Git, or set "snapshots": "journal" in ${CONFIG_FILE}. ${inEnglish({ code: 'without-git.cost' })}`]
      : []),
  ].join('\n');
}
