// Models of two plugins that write to the files that Atropos writes, after their public source.
import yaml from 'js-yaml';
import { TFile } from './vault';

const isNote = (file) => file instanceof TFile && file.path.endsWith('.md');
const EVALUATED = 'EVALUATED';

/**
 * Templater with "Trigger on new file creation". It hears only `create`, waits 300 ms, reads the note as UTF-8, and
 * writes it back even if it holds no command. It also runs dynamic commands in each text node that is rendered.
 */
function templater({ vault, workspace }, start) {
  vault.on('create', (file) => {
    if (!isNote(file)) return;
    start(async () => {
      await new Promise((wake) => setTimeout(wake, 300));
      if (file.stat.size <= 100_000)
        await vault.modify(file, (await vault.read(file)).replace(/<%[^]*?%>/g, EVALUATED));
    });
  });
  const runDynamic = (node) => {
    if (node.nodeType === Node.TEXT_NODE) node.data = node.data.replace(/<%[-_]?\s*[*~]?\+[^]*?%>/g, EVALUATED);
    node.childNodes.forEach(runDynamic);
  };
  workspace.postProcessors.add(runDynamic);
}

/**
 * "Update time on edit" as it is installed. At every `modify` of a note it at once sets `created` if that is missing,
 * and `updated` if that is over a minute behind the file's time. The app then writes all properties anew.
 */
function updateTimeOnEdit({ vault }, start) {
  const minuteOf = (time) => new Date(time).toISOString().slice(0, 16);
  const stamp = (file, text) => {
    const [head = '', source = ''] = /^---\r?\n([^]*?\n)?---(?:\r?\n|$)/.exec(text) ?? [];
    const properties = yaml.load(source, { schema: yaml.CORE_SCHEMA }) ?? {};
    properties.created ||= minuteOf(file.stat.ctime);
    if (!(file.stat.mtime <= Date.parse(`${properties.updated}Z`) + 60_000))
      properties.updated = minuteOf(file.stat.mtime);
    return `---\n${yaml.dump(properties, { schema: yaml.CORE_SCHEMA, lineWidth: -1 })}---\n${text.slice(head.length)}`;
  };
  vault.on('modify', (file) => isNote(file) && start(() => vault.process(file, (text) => stamp(file, text))));
}

const MODELS = { 'templater-obsidian': templater, 'update-time-on-edit': updateTimeOnEdit };
export const NEIGHBOURS = Object.keys(MODELS);

/** Turns on the plugins with these ids. Gives a call that waits until they have nothing left to do. */
export function enableNeighbours(app, ids) {
  const running = new Set();
  const start = (work) => {
    // A plugin's own failure, as on a note that is gone or has broken properties, only reaches the console.
    const job = work()
      .catch(() => {})
      .then(() => running.delete(job));
    running.add(job);
  };
  for (const id of ids) MODELS[id](app, start);
  return async () => {
    while (running.size > 0) await Promise.all(running);
  };
}
