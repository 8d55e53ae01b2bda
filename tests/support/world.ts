import fs from 'node:fs';
import path from 'node:path';
import { nodeHost } from '../../src/cli/host/node-host';
import { createEngine } from '../../src/service/create-engine';
import { appAdapter } from './app-adapter';
import { DAY, JOURNAL_ONLY, levelOf, makeVault, put, scratch, textOf, treeOf } from './folders';

/** `vitest --mode plugin` runs the engine on the plugin's adapter, in place of Node's. */
export const IS_ON_APP = import.meta.env.MODE === 'plugin';

/** A note that is due for each phase, and a living one that links to two of them. */
export const ONE_OF_EACH = {
  'Dry.md': [35, 'Dry.\n'],
  'Old.md': [65, 'Old.\n'],
  'Fossil.md': [95, 'To [[Old]].\n'],
  'Source.md': 'See [[Old]] and [[Fossil]] here.\n',
};

/** A real folder and the real engine, with a clock that the test moves. */
export class World {
  /** How far the clock moves each time it is read. */
  tick = 5;

  constructor(
    files = {},
    { device = 'desk', now = new Date(2026, 0, 10, 12).getTime(), root = scratch(), config = JOURNAL_ONLY } = {},
  ) {
    this.now = now;
    this.root = makeVault({ ...config, ...files }, root, now);
    this.device = device;
    this.restart();
  }

  /** As a new process would be: nothing is remembered but what is on disk. */
  restart() {
    const node = nodeHost(this.root);
    const app = IS_ON_APP ? appAdapter(this.root, node.vault.settingsPath) : undefined;
    this.host = { ...node, ...app?.parts, device: this.device, now: () => (this.now += this.tick) };
    this.engine = createEngine(this.host);
    if (app) {
      const inTurn = this.engine.inTurn.bind(this.engine);
      this.engine.inTurn = (work) => inTurn(() => (app.catchUp(), work()));
    }
    return this;
  }

  pass(days) {
    this.now += days * DAY;
    return this;
  }

  async cycle(options = {}) {
    this.outcome = await this.engine.run({ consent: true, ...options });
    return this.outcome.summary;
  }

  write(name, content) {
    put(this.root, name, content, (this.now += 5000));
    this.now += 5000;
  }

  edit(name, change) {
    this.write(name, change(this.text(name)));
  }

  rename(from, to) {
    fs.mkdirSync(path.dirname(this.file(to)), { recursive: true });
    fs.renameSync(this.file(from), this.file(to));
  }

  remove(name) {
    fs.rmSync(this.file(name), { recursive: true });
  }

  file = (name) => path.join(this.root, name);
  text = (name) => textOf(this.root, name);
  level = (name) => levelOf(this.root, name);
  tree = () => treeOf(this.root);
}
