import { destinationOf } from '../ai/provider';
import { summarizeNotes } from '../ai/summarizer';
import { DAY, dayOf } from '../base/dates';
import { AtroposError } from '../base/errors';
import type { Message } from '../base/messages';
import type { Note } from '../decay/observe/survey';
import type { Summary } from '../decay/plan/plan';
import { readPolicy } from '../engine/look/read-policy';
import { readText } from '../engine/look/read-text';
import { noteAt } from '../engine/operations/revive';
import type { SummarizeOutcome } from '../engine/operations/summarize';
import { isOriginalPath } from '../markdown/paths';
import { describePicks, pickForToday, type Recalled } from '../recall/daily-recall';
import { Library, type Measure } from '../recall/library';
import type { Pair } from '../recall/neighbours';
import { search, type Findings, type SearchRequest } from '../recall/search';
import { handleOf } from '../report/find-note';
import type { LiveVault } from './live-vault';

/** A note counts as new for this long, because it is rarely written in one go. */
const NEW_FOR = 7 * DAY;
const FEWEST_CHARACTERS = 60;
const CLOSE_LIKENESS = 0.4;
const SAMPLE = 'Water the tomatoes at the roots and in the morning, so that the leaves stay dry.';

export interface DejaVu {
  /** The fossil's path, and what to restore it by. */
  path: string;
  handle: string;
  lastUsed: string;
}

export interface RecallApi {
  search(request: SearchRequest): Promise<Findings>;
  neighbours(): Promise<Measure & { pairs: Pair[] }>;
  /** `record` is false before the first run, when nothing may be written. */
  recall(record: boolean): Promise<Recalled[]>;
  revisit(path: string): Promise<Summary>;
  /** With `undone`, takes that answer back. */
  letFade(path: string, undone?: boolean): Promise<void>;
  /** The fossil that a new note closely resembles. Each pair is given once. */
  dejaVu(path: string): Promise<DejaVu | undefined>;
  summarize(paths: string[]): Promise<SummarizeOutcome>;
  /** Sends a made-up note, and gives the answer or throws the provider's own complaint. */
  testProvider(): Promise<Message>;
}

export function recallApi(live: LiveVault, library = new Library(live.engine.host)): RecallApi {
  const { engine } = live;
  const { host } = engine;
  return {
    search: async (request) => search(library, await live.survey(), request),
    neighbours: async () => library.neighbours(await live.survey()),

    async recall(record) {
      const assessment = await live.assessment();
      const day = dayOf(assessment.survey.now);
      let picks = assessment.survey.ledger.recalls.get(day)?.picks;
      if (!picks) {
        const picked = (picks = await pickForToday(library, assessment));
        if (record && picked.length > 0)
          await engine.remember(undefined, ({ ledger }) =>
            ledger.recalls.has(day) ? [] : [{ type: 'recall', day, picks: picked }],
          );
        live.forget();
      }
      return describePicks(library, assessment, picks);
    },
    revisit: (path) => live.change(() => engine.revive([path], 'revisit')),
    letFade: (path, undone) =>
      live.change(() =>
        engine.remember([path], (survey) => [
          { type: 'let-fade', id: noteAt(survey, path).id, undone: undone || undefined },
        ]),
      ),

    async dejaVu(path) {
      const { notes, ledger, policy, now } = await engine.glance(path);
      const note = notes.get(path);
      const arrival = note?.history?.estimate;
      if (!policy.settings.dejaVu || !note || arrival?.how !== 'new' || now - arrival.when > NEW_FOR) return undefined;
      const { text } = await readText(host, note);
      if (text.length < FEWEST_CHARACTERS) return undefined;
      // The last full look serves, so that an edit does not cost a pass over the vault.
      const { survey } = live.latest ?? (await live.assessment());
      const isFossil = (other: Note | undefined): boolean => {
        const original = other?.facts.stub?.original;
        return original !== undefined && (ledger.fossils.has(original) || !ledger.released.has(original));
      };
      if (ledger.fossils.all().size === 0 && ![...survey.files.keys()].some(isOriginalPath)) return undefined;
      const alike = [...(await library.keywordLikeness(survey)).likeText(path, text)].filter(
        ([, likeness]) => likeness >= CLOSE_LIKENESS,
      );
      const fossil = alike
        .sort((a, b) => b[1] - a[1])
        .map(([other]) => survey.notes.get(other))
        .find((other) => isFossil(other) && !note.history?.resembled?.some(({ fossil: id }) => id === other?.id));
      if (!fossil) return undefined;
      await engine.remember([path], () => [{ type: 'resembled', id: note.id, fossil: fossil.id }]);
      return { path: fossil.path, handle: handleOf(fossil), lastUsed: dayOf(fossil.lastUse.when) };
    },

    summarize: (paths) => live.longChange((watcher) => engine.summarize(paths, watcher)),
    async testProvider() {
      const { ai } = await readPolicy(host.vault);
      if (ai.provider === 'none') throw new AtroposError('usage', { code: 'service.no-provider' });
      const { epitaphs, problem } = await summarizeNotes(
        host,
        { ...ai, maxCalls: 1 },
        { paths: ['Tomatoes'], read: () => Promise.resolve(SAMPLE) },
      );
      if (problem) throw new AtroposError('failed', problem);
      const answer = epitaphs.get('Tomatoes')?.sentence ?? '';
      return { code: 'service.provider-answered', provider: destinationOf(host.network, ai.provider), answer };
    },
  };
}
