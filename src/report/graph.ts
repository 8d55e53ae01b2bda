import { addDays } from 'date-fns/addDays';
import { endOfDay } from 'date-fns/endOfDay';
import { dayOf, daysBetween } from '../base/dates';
import type { Sliced } from '../base/slices';
import type { LinkFact } from '../decay/observe/describe-text';
import { isGenerated } from '../decay/observe/subject';
import { isStray, ownFacts, targetOf, type Note } from '../decay/observe/survey';
import { phaseOf, type Standing } from '../decay/plan/standing';
import { PHASES, type Phase } from '../decay/policy/phases';
import { ACTIVE } from '../markdown/levels';
import type { Assessment } from './assessment';
import { phaseAfterCycle } from './forecast';
import { levelThen, type Timeline } from './history';
import { daysLeftOf, LAST_DAYS } from './purgatory';
import type { Shade } from './status';

export interface GraphNote {
  path: string;
  shade: Shade;
  daysLeft?: number;
  /** It has lost the links to it. */
  isAdrift: boolean;
  /** It was not in the vault on the day that is shown. */
  isAbsent?: boolean;
}

/** A link between two notes, each given by its position in `Graph.notes`. A ghost is a severed link, or one that stands only in an archived original. */
export type GraphEdge = [from: number, to: number, isGhost: boolean];

export interface Graph {
  day: string;
  /** How many days back the ledger reaches. */
  pastDays: number;
  notes: GraphNote[];
  edges: GraphEdge[];
}

/** The notes of today as they were, are or will be, so many days from now. The past needs the `timeline`. */
export function* graphOf({ survey, standings }: Assessment, offset = 0, timeline: Timeline = new Map()): Sliced<Graph> {
  const time = offset === 0 ? survey.now : endOfDay(addDays(survey.now, offset)).getTime();
  const graph: Graph = {
    day: dayOf(time),
    pastDays: Math.max(0, daysBetween(Math.min(survey.ledger.since, survey.now), survey.now)),
    notes: [],
    edges: [],
  };
  const phaseThen = (note: Note, standing: Standing): Phase | undefined => {
    if (offset >= 0) return offset === 0 ? phaseOf(note, standing) : phaseAfterCycle(note, standing, time);
    const level = levelThen(timeline, note, time);
    return level === undefined ? undefined : level === ACTIVE && standing.exempt ? 'immune' : PHASES[level];
  };

  const positions = new Map<Note, number>();
  for (const [note, standing] of standings) {
    if (isStray(note)) continue;
    const phase = phaseThen(note, standing);
    const daysLeft = offset < 0 || phase === 'fossilized' ? undefined : daysLeftOf(note, standing, time);
    const shade = (daysLeft ?? Infinity) <= LAST_DAYS ? 'dissolving' : (phase ?? 'active');
    positions.set(note, graph.notes.length);
    graph.notes.push({
      path: note.path,
      shade,
      daysLeft,
      isAdrift: phase === 'disconnected' || phase === 'fossilized',
      isAbsent: !phase || undefined,
    });
    yield;
  }
  const joined = new Map<number, GraphEdge>();
  const isSevered = (source: Note, { cut, kind }: LinkFact, from?: GraphNote, to?: GraphNote): boolean => {
    if (offset === 0) return cut !== undefined;
    const seversAll = survey.policy.sever === 'all';
    const mayBeCut = (kind === 'body' || (kind === 'property' && seversAll)) && !standings.get(source)?.exempt;
    return mayBeCut && (to?.isAdrift === true || (seversAll && from?.isAdrift === true));
  };
  for (const [source, from] of positions) {
    for (const [index, link] of isGenerated(source) ? [] : ownFacts(source).links.entries()) {
      const target = targetOf(survey, source, index);
      const to = target && positions.get(target);
      if (to === undefined || to === from) continue;
      const pair = Math.min(from, to) * positions.size + Math.max(from, to);
      const isGhost =
        graph.notes[from]?.shade === 'fossilized' || isSevered(source, link, graph.notes[from], graph.notes[to]);
      // One whole link between two notes is enough to draw it so.
      if (joined.get(pair)?.[2] ?? true) joined.set(pair, [from, to, isGhost]);
    }
    yield;
  }
  return { ...graph, edges: [...joined.values()] };
}
