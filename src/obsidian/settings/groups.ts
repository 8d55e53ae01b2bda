import { Platform, type App, type Setting } from 'obsidian';
import { say } from '../../base/messages';
import { bringEverythingBack, previewCycle } from '../../ui/flows/cycle-flows';
import { offerPanes } from '../../ui/flows/pane-flows';
import { handler, type Port } from '../../ui/parts/port';
import { deviceText, GIT_PATH_KEY } from '../host/device';
import { recallGroup, summaryGroup } from './ai';
import { afterTyping, Form, readWhole, Remark } from './form';
import { folderRuleGroup, immuneFolderGroup, selectorRuleGroup } from './rules';
import type { Group, Row } from './settings-tab';

const THRESHOLDS = [
  ['phase1Days', 'Flagged after', 'Days without use before a note gets the decay properties.'],
  ['phase2Days', 'Disconnected after', 'Days without use before links to a note become plain text.'],
  ['phase3Days', 'Fossilized after', 'Days without use before a note moves to the archive, and leaves a stub.'],
] as const;

export async function settingGroups(app: App, port: Port, hasRemote: boolean, reload: () => void): Promise<Group[]> {
  const form = new Form(port, await port.api.settings(), reload);
  const { problem } = form.state;
  const offersSync = hasRemote || form.values.sync;
  const warning = form.button('No cycle can run', problem ? say(problem) : '', 'Check again', () =>
    Promise.resolve(reload()),
  );
  return [
    { rows: [...(problem ? [warning] : []), ...thresholdRows(form), ...paceRows(form)] },
    { heading: 'Schedule', rows: [...scheduleRows(form), ...(offersSync ? [syncRow(form)] : [])] },
    immuneFolderGroup(app, form),
    folderRuleGroup(app, form),
    selectorRuleGroup(form),
    { heading: 'In notes and panes', rows: lookRows(form) },
    { heading: 'Links and dates', rows: linkRows(form) },
    { heading: 'Notes that Atropos writes', rows: reportRows(form) },
    summaryGroup(app, form),
    recallGroup(app, form),
    { heading: 'Safety', rows: safetyRows(app, form) },
  ];
}

function thresholdRows(form: Form): Row[] {
  return THRESHOLDS.map(([key, name, desc], index) => {
    const read = (typed: string): number => {
      const days = readWhole(typed);
      const [earlier, later] = [THRESHOLDS[index - 1], THRESHOLDS[index + 1]];
      if (earlier && days < form.values[earlier[0]])
        throw new Error(`Enter ${form.values[earlier[0]]} or more, or lower "${earlier[1]}" first.`);
      if (later && days > form.values[later[0]])
        throw new Error(`Enter ${form.values[later[0]]} or less, or raise "${later[1]}" first.`);
      return days;
    };
    return form.text(key, name, desc, { type: 'number', read });
  });
}

function paceRows(form: Form): Row[] {
  const read = (typed: string): number => (typed === '' || typed === '0' ? 0 : readWhole(typed, 'notes'));
  return [
    form.text('pace', 'Pace', 'At most so many notes enter each phase a day, the idlest first. 0 sets no limit.', {
      type: 'number',
      read,
    }),
    form.toggle(
      'earnedTime',
      'Earned time',
      'A note that you have used on 4 days gets twice as long, and on 16 days four times.',
    ),
    form.toggle('flagOnly', 'Flag only', 'No note is disconnected or fossilized.'),
  ];
}

function scheduleRows(form: Form): Row[] {
  const readTime = (typed: string): string => {
    if (/^\d\d:\d\d$/.test(typed)) return typed;
    throw new Error('Enter a time, such as 03:00.');
  };
  return [
    {
      name: 'Run a daily cycle on this device',
      desc: 'One device is enough. The others still record which notes you use.',
      render: (setting) =>
        void setting.addToggle((toggle) =>
          toggle
            .setTooltip('Run a daily cycle on this device')
            .setValue(form.state.isScheduled)
            .onChange((on) => form.port.api.schedule(on)),
        ),
    },
    form.text('scheduleTime', 'Time of day', 'A missed cycle runs soon after Obsidian starts or wakes.', {
      type: 'time',
      read: readTime,
    }),
  ];
}

function syncRow(form: Form): Row {
  return form.toggle(
    'sync',
    'Git sync',
    'Commits the whole vault and pulls before each cycle, and pushes after it. Where edits collide, both are kept.',
  );
}

function lookRows(form: Form): Row[] {
  return [
    form.toggle(
      'marksSeveredLinks',
      'Underline severed links',
      'Their words get a dotted line. Following one brings its note back.',
    ),
    form.toggle(
      'restoresOnOpening',
      'Restore a fossil on opening',
      'Otherwise you can read it in its stub, and it stays a fossil.',
    ),
    form.toggle(
      'dimsExplorer',
      'Dim faded notes in the file explorer',
      'The further a note has faded, the fainter its name.',
    ),
    form.toggle(
      'hidesFossils',
      'Hide fossils in the file explorer',
      'Hides stubs and the archive. Fossils and search still show them.',
    ),
    form.choice(
      'stubs',
      'Stubs',
      'A fossil without a stub leaves no file in its folder. A new link to its name brings it back. You see the change before it is made.',
      { always: 'For every fossil', linked: 'Only where a link leads' },
      handler(form.port, () => previewCycle(form.port)),
    ),
    form.button(
      'Quieter search and graph',
      "Leaves the archive out of Obsidian's search, Bases and graph, and colours the graph by phase.",
      'Set up',
      () => Promise.resolve(offerPanes(form.port)),
    ),
  ];
}

function reportRows(form: Form): Row[] {
  return [
    form.toggle(
      'purgatoryNote',
      'Purgatory note',
      'Keeps PURGATORIO.md up to date with the notes that will soon be fossilized.',
    ),
    form.toggle(
      'weeklyDigest',
      'Weekly digest',
      'Each week, rewrites "Atropos digest" with what faded, was fossilized, came back and is next.',
    ),
  ];
}

function linkRows(form: Form): Row[] {
  const readList = (typed: string): string[] =>
    typed
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean);
  return [
    form.choice(
      'sever',
      'Severing',
      "Severing all also cuts a note's own links and links in properties, which leaves an island in the graph.",
      {
        inbound: 'Links to the note',
        all: 'All links',
      },
    ),
    form.text(
      'modifiedProperty',
      'Date property',
      'For imported notes: the property that holds the real date of the last change.',
      { placeholder: 'None' },
    ),
    form.text(
      'ignoredProperties',
      'Ignored properties',
      'Changes to these are not use. Common timestamps, such as updated and modified, are always ignored.',
      {
        placeholder: 'Separate with commas',
        read: readList,
      },
    ),
    form.text(
      'stubProperties',
      'Properties that stubs keep',
      'A stub always keeps its aliases, and those that hide a note, such as draft and private.',
      { placeholder: 'Separate with commas', read: readList },
    ),
  ];
}

function gitPathRow(app: App, form: Form): Row {
  const render = (setting: Setting): void => {
    const remark = new Remark(setting);
    const look = (): Promise<void> => remark.tell(async () => `Found ${await form.port.api.gitProgram()}`);
    setting.addText((input) => {
      const lookSoon = afterTyping(look);
      input.inputEl.ariaLabel = 'Path of Git';
      input.setPlaceholder('Automatic').setValue(deviceText(app, GIT_PATH_KEY));
      input.onChange((path) => {
        app.saveLocalStorage(GIT_PATH_KEY, path);
        lookSoon();
      });
    });
    if (form.values.snapshots === 'git' || form.values.sync) void look();
  };
  return {
    name: 'Path of Git',
    desc: 'For this device only. Leave it empty, and Atropos looks in the usual places.',
    render,
  };
}

function safetyRows(app: App, form: Form): Row[] {
  return [
    form.choice(
      'snapshots',
      'Snapshots',
      'A Git commit comes before any note is disconnected or fossilized. With the journal alone, undo still works, but there is no second copy.',
      {
        git: 'Git',
        journal: 'Journal only',
      },
    ),
    ...(Platform.isDesktopApp ? [gitPathRow(app, form)] : []),
    form.button(
      'Bring everything back',
      'Restores every fossil and link, removes every decay property and stops the schedule. Do this before you uninstall.',
      'Bring everything back',
      () => bringEverythingBack(form.port),
    ),
  ];
}
