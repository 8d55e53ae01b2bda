import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { AtroposError } from '../../src/base/errors';
import { dice } from '../support/dice';
import { exists } from '../support/folders';
import { config, history, namesakes } from '../support/histories';
import { Play } from '../support/play';
import { seeded } from '../support/seeded';

/** A file is taken for a new note, or changes places with any note that the ledger knows. */
vi.mock('../../src/decay/identity/identify', async (load) => {
  const [real, { dice }] = [await load(), await import('../support/dice')];
  const identify = async (scene) => {
    const identities = await real.identify(scene);
    if (!dice.isWrong() || scene.sightings.length === 0) return identities;
    const noteIn = (sighting) => (identities.get(sighting.file.path) ?? sighting).history;
    const assign = ({ file: { path: to }, history: holder }, history) => {
      const isMoved = history && history.path !== to;
      const move = isMoved
        ? { type: 'move', id: history.id, from: history.path, to, displaces: holder && true }
        : undefined;
      identities.set(to, { history, move });
    };
    const sighting = dice.pick(scene.sightings);
    const history = dice.pick([undefined, ...scene.ledger.histories()]);
    const other = history && scene.sightings.find((each) => noteIn(each)?.id === history.id);
    if (other) assign(other, noteIn(sighting));
    assign(sighting, history);
    return identities;
  };
  return { ...real, identify };
});

/** Any file is taken for a missing original, or none is. */
vi.mock('../../src/decay/identity/moved-originals', async (load) => {
  const [real, { dice }] = [await load(), await import('../support/dice')];
  const followOriginals = (survey, missing, sightings) => {
    const found = real.followOriginals(survey, missing, sightings);
    for (const { path } of missing.filter(() => dice.isWrong())) {
      const file = dice.pick([undefined, ...sightings])?.file;
      if (file) found.set(path, { file });
      else found.delete(path);
    }
    return found;
  };
  return { ...real, followOriginals };
});

/** A stub is taken for a note or for an untouched stub, and a note for a stub that was read before. */
vi.mock('../../src/markdown/read-stub', async (load) => {
  const [real, { dice }] = [await load(), await import('../support/dice')];
  let last = {};
  const readStub = (...given) => {
    const stub = real.readStub(...given);
    if (stub) last = { seed: dice.seed, stub: { ...stub, added: undefined } };
    const untouched = last.seed === dice.seed ? last.stub : undefined;
    return dice.isWrong() && (stub || dice.isWrong()) ? dice.pick([undefined, untouched]) : stub;
  };
  return { ...real, readStub };
});

vi.mock('../../src/markdown/typed-in-stub', async (load) => {
  const [real, { dice }] = [await load(), await import('../support/dice')];
  const someOf = (text) => text.replace(/\S+/g, (word) => dice.pick([word, '']));
  const typedIn = (...given) => {
    const typed = real.typedIn(...given);
    return dice.isWrong() ? dice.pick(['', someOf(typed)]) : typed;
  };
  return { ...real, typedIn };
});

vi.mock('../../src/decay/observe/stub-changes', async (load) => {
  const [real, { dice }] = [await load(), await import('../support/dice')];
  return { ...real, wasWrittenIn: (note) => real.wasWrittenIn(note) !== dice.isWrong() };
});

vi.mock('../../src/decay/identity/likeness', async (load) => {
  const [real, { dice }] = [await load(), await import('../support/dice')];
  return { ...real, isTwinOf: (...given) => real.isTwinOf(...given) !== dice.isWrong() };
});

const wordsOf = (text) => new Set(text.match(/[a-z]+/g));

/** Wrong guesses soon part the vault from the model, so this keeps its own account of what the person types and erases. */
class WatchedPlay extends Play {
  typed = new Set(this.vocabulary);

  constructor(...given) {
    super(...given);
    const { world } = this;
    const wordsAt = (path) => wordsOf(exists(world.root, path) ? world.text(path) : '');
    for (const method of ['write', 'remove']) {
      const change = world[method].bind(world);
      world[method] = (path, content) => {
        const before = wordsAt(path);
        change(path, content);
        const after = wordsAt(path);
        for (const word of this.vocabulary.filter((each) => before.has(each) !== after.has(each)))
          this.typed[after.has(word) ? 'add' : 'delete'](word);
      };
    }
    const rename = world.rename.bind(world);
    world.rename = (from, to) => {
      if (to.endsWith('.md') && exists(world.root, to)) world.remove(to);
      rename(from, to);
    };
  }

  /** The typed words that are in no note, no original, and no stub that the ledger holds. */
  async missingWords() {
    const { ledger } = await this.world.engine.look();
    const aside = Array.from(ledger.fossils.all().values(), (fossil) => fossil.aside?.stub ?? '');
    const kept = wordsOf([...Object.values(this.world.tree()), ...aside].join('\n'));
    return [...this.typed].filter((word) => !kept.has(word));
  }
}

/** The model may ask for a note under a name that a wrong guess has taken from it. */
function unlessRefused(error) {
  if (!(error instanceof AtroposError)) throw error;
}

test('whatever the guesses answer, every word that was typed and not erased is still in the vault', async () => {
  const chance = fc.record({ seed: fc.nat(), wrongShare: fc.constantFrom(0.1, 0.3, 0.5) });
  const holds = fc.asyncProperty(
    history,
    config,
    namesakes,
    chance,
    async (steps, chosen, more, { seed, wrongShare }) => {
      const play = new WatchedPlay({ ...chosen, snapshots: 'journal' }, more);
      dice.cast(0, 0);
      await play.cycle({ days: 0 });
      dice.cast(seed, wrongShare);
      // That step checks the model, which wrong guesses have left behind.
      for (const step of steps.filter(({ kind }) => kind !== 'deleteFossil'))
        await play.take(step).catch(unlessRefused);
      await play.world.engine.reviveAll();

      dice.cast(0, 0);
      expect(await play.missingWords()).toEqual([]);
      fs.rmSync(play.world.root, { recursive: true });
    },
  );
  await fc.assert(holds, seeded(30));
});
