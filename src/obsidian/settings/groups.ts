import { Platform, type App, type Setting } from 'obsidian';
import { ReasonedError } from '../../base/errors';
import { say, t } from '../../base/messages';
import { isTidy, tidySettings } from '../../decay/policy/presets';
import { bringEverythingBack, previewCycle } from '../../ui/flows/cycle-flows';
import { offerPanes } from '../../ui/flows/pane-flows';
import { handler, type Port } from '../../ui/parts/port';
import { deviceText, GIT_PATH_KEY } from '../host/device';
import { recallGroup, summaryGroup } from './ai';
import { afterTyping, Form, readWhole, Remark } from './form';
import { folderRuleGroup, immuneFolderGroup, selectorRuleGroup } from './rules';
import type { Group, Row } from './settings-tab';

const THRESHOLDS = [
  ['phase1Days', 'setting.flagged-after', 'setting.flagged-after-about'],
  ['phase2Days', 'setting.disconnected-after', 'setting.disconnected-after-about'],
  ['phase3Days', 'setting.fossilized-after', 'setting.fossilized-after-about'],
] as const;

export async function settingGroups(app: App, port: Port, hasRemote: boolean, reload: () => void): Promise<Group[]> {
  const form = new Form(port, await port.api.settings(), reload);
  const { problem } = form.state;
  const offersSync = hasRemote || form.values.sync;
  const warning = form.button(
    t('setting.no-cycle-can-run'),
    problem ? say(problem) : '',
    t('setting.check-again'),
    () => Promise.resolve(reload()),
  );
  return [
    { rows: [...(problem ? [warning] : []), wayRow(form), ...thresholdRows(form), ...paceRows(form)] },
    { heading: t('setting.schedule-heading'), rows: [...scheduleRows(form), ...(offersSync ? [syncRow(form)] : [])] },
    immuneFolderGroup(app, form),
    folderRuleGroup(app, form),
    selectorRuleGroup(form),
    { heading: t('setting.looks-heading'), rows: lookRows(form) },
    { heading: t('setting.links-heading'), rows: linkRows(form) },
    { heading: t('setting.written-notes-heading'), rows: reportRows(form) },
    summaryGroup(app, form),
    recallGroup(app, form),
    { heading: t('setting.safety-heading'), rows: safetyRows(app, form) },
  ];
}

/** What the first two thresholds mean under Tidy, which writes no flag and severs no link. */
const UNDER_TIDY = ['setting.flagged-after-tidy', 'setting.disconnected-after-tidy'] as const;

/** Tidy and Flag only exclude each other, so they are one choice. The days stay as they are. */
function wayRow(form: Form): Row {
  const current = isTidy(form.values) ? 'tidy' : form.values.flagOnly ? 'flag-only' : 'phases';
  const choose = async (way: string): Promise<void> => {
    await form.save({ flagOnly: way === 'flag-only', ...tidySettings(way === 'tidy', form.values) });
    form.reload();
    if (way === 'tidy' || current === 'tidy') await previewCycle(form.port);
  };
  return form.row('flagOnly', t('setting.way'), t(`setting.way-${current}-about`), (setting, remark) =>
    setting.addDropdown((dropdown) => {
      dropdown.selectEl.ariaLabel = t('setting.way');
      dropdown
        .addOptions({ phases: t('setting.way-phases'), tidy: t('outlook.tidy'), 'flag-only': t('outlook.flag-only') })
        .setValue(current)
        .onChange((way) => remark.tell(() => choose(way)));
    }),
  );
}

function thresholdRows(form: Form): Row[] {
  return THRESHOLDS.map(([key, name, desc], index) => {
    const read = (typed: string): number => {
      const days = readWhole(typed);
      const [earlier, later] = [THRESHOLDS[index - 1], THRESHOLDS[index + 1]];
      if (earlier && days < form.values[earlier[0]])
        throw new ReasonedError({
          code: 'setting.below-earlier-phase',
          days: form.values[earlier[0]],
          setting: { code: earlier[1] },
        });
      if (later && days > form.values[later[0]])
        throw new ReasonedError({
          code: 'setting.above-later-phase',
          days: form.values[later[0]],
          setting: { code: later[1] },
        });
      return days;
    };
    const about = (isTidy(form.values) && UNDER_TIDY[index]) || desc;
    return form.text(key, t(name), t(about), { type: 'number', read });
  });
}

function paceRows(form: Form): Row[] {
  const orNone =
    (unit: 'days' | 'notes') =>
    (typed: string): number =>
      typed === '' || typed === '0' ? 0 : readWhole(typed, unit);
  return [
    form.text('awayAfter', t('setting.away-after'), t('setting.away-after-about'), {
      type: 'number',
      read: orNone('days'),
    }),
    form.text('pace', t('setting.pace'), t('setting.pace-about'), { type: 'number', read: orNone('notes') }),
    form.toggle('earnedTime', t('setting.earned-time'), t('setting.earned-time-about')),
  ];
}

function scheduleRows(form: Form): Row[] {
  const readTime = (typed: string): string => {
    if (/^\d\d:\d\d$/.test(typed)) return typed;
    throw new ReasonedError({ code: 'setting.not-a-time' });
  };
  return [
    {
      name: t('setting.daily-cycle'),
      desc: t('setting.daily-cycle-about'),
      render: (setting) =>
        void setting.addToggle((toggle) =>
          toggle
            .setTooltip(t('setting.daily-cycle'))
            .setValue(form.state.isScheduled)
            .onChange((on) => form.port.api.schedule(on)),
        ),
    },
    form.text('scheduleTime', t('setting.time-of-day'), t('setting.time-of-day-about'), {
      type: 'time',
      read: readTime,
    }),
  ];
}

function syncRow(form: Form): Row {
  return form.toggle('sync', t('setting.sync'), t('setting.sync-about'));
}

function lookRows(form: Form): Row[] {
  return [
    form.toggle('marksSeveredLinks', t('setting.underline'), t('setting.underline-about')),
    form.toggle('restoresOnOpening', t('setting.restore-on-opening'), t('setting.restore-on-opening-about')),
    form.toggle('dimsExplorer', t('setting.dim'), t('setting.dim-about')),
    form.toggle('hidesFossils', t('setting.hide-fossils'), t('setting.hide-fossils-about')),
    form.choice(
      'stubs',
      t('setting.stubs'),
      t('setting.stubs-about'),
      { always: t('setting.stubs-always'), linked: t('setting.stubs-linked') },
      handler(form.port, () => previewCycle(form.port)),
    ),
    form.button(t('setting.panes'), t('setting.panes-about'), t('setting.panes-set-up'), () =>
      Promise.resolve(offerPanes(form.port)),
    ),
  ];
}

function reportRows(form: Form): Row[] {
  return [
    form.toggle('purgatoryNote', t('setting.purgatory-note'), t('setting.purgatory-note-about')),
    form.toggle('weeklyDigest', t('setting.digest'), t('setting.digest-about')),
  ];
}

function linkRows(form: Form): Row[] {
  const readList = (typed: string): string[] =>
    typed
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean);
  return [
    form.choice('sever', t('setting.sever'), t('setting.sever-about'), {
      inbound: t('setting.sever-inbound'),
      all: t('setting.sever-all'),
    }),
    form.text('modifiedProperty', t('setting.date-property'), t('setting.date-property-about'), {
      placeholder: t('setting.date-property-none'),
    }),
    form.text('ignoredProperties', t('setting.ignored-properties'), t('setting.ignored-properties-about'), {
      placeholder: t('setting.separate-with-commas'),
      read: readList,
    }),
    form.text('stubProperties', t('setting.stub-properties'), t('setting.stub-properties-about'), {
      placeholder: t('setting.separate-with-commas'),
      read: readList,
    }),
  ];
}

function gitPathRow(app: App, form: Form): Row {
  const render = (setting: Setting): void => {
    const remark = new Remark(setting);
    const look = (): Promise<void> =>
      remark.tell(async () => t('setting.git-found', { program: String(await form.port.api.gitProgram()) }));
    setting.addText((input) => {
      const lookSoon = afterTyping(look);
      input.inputEl.ariaLabel = t('setting.git-path');
      input.setPlaceholder(t('setting.git-path-automatic')).setValue(deviceText(app, GIT_PATH_KEY));
      input.onChange((path) => {
        app.saveLocalStorage(GIT_PATH_KEY, path);
        lookSoon();
      });
    });
    if (form.values.snapshots === 'git' || form.values.sync) void look();
  };
  return {
    name: t('setting.git-path'),
    desc: t('setting.git-path-about'),
    render,
  };
}

function safetyRows(app: App, form: Form): Row[] {
  return [
    form.choice('snapshots', t('setting.snapshots'), t('setting.snapshots-about'), {
      git: t('setting.snapshots-git'),
      journal: t('setting.snapshots-journal'),
    }),
    ...(Platform.isDesktopApp ? [gitPathRow(app, form)] : []),
    form.button(t('setting.bring-back'), t('setting.bring-back-about'), t('setting.bring-back'), () =>
      bringEverythingBack(form.port),
    ),
  ];
}
