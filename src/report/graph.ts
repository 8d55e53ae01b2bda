import type { Sliced } from '../decay/slices';
import { isGenerated, phaseOf, type Standing } from '../decay/standing';
import { ownFacts, targetOf, type Note } from '../decay/survey';
import type { Assessment } from './assessment';
import { daysLeftOf, LAST_DAYS } from './purgatory';
import type { Shade } from './status';

export interface GraphNote {
  path: string;
  shade: Shade;
  daysLeft?: number;
  /** It has lost its links. */
  isAdrift: boolean;
  /** It was not in the vault on the day that is shown. */
  isAbsent?: boolean;
}

/** Positions in `notes`. A ghost is a severed link, or a link to or from a note that is disconnected. */
export type GraphEdge = [from: number, to: number, isGhost: boolean];

export interface Graph {
  notes: GraphNote[];
  edges: GraphEdge[];
}

export function shadeOf(note: Note, standing: Standing, now: number): Shade {
  return (daysLeftOf(note, standing, now) ?? Infinity) <= LAST_DAYS ? 'dissolving' : phaseOf(note, standing);
}

export function* graphOf({ survey, standings }: Assessment): Sliced<Graph> {
  const graph: Graph = { notes: [], edges: [] };
  const positions = new Map<Note, number>();
  for (const [note, standing] of standings) {
    if (!note.file) continue;
    positions.set(note, graph.notes.length);
    const daysLeft = daysLeftOf(note, standing, survey.now);
    graph.notes.push({
      path: note.path,
      shade: shadeOf(note, standing, survey.now),
      daysLeft,
      isAdrift: note.level >= 2,
    });
    yield;
  }
  const joined = new Set<number>();
  for (const [source, from] of positions) {
    for (const [index, link] of isGenerated(source) ? [] : ownFacts(source).links.entries()) {
      const target = targetOf(survey, source, index);
      const to = target && positions.get(target);
      if (!target || to === undefined || to === from) continue;
      const pair = Math.min(from, to) * positions.size + Math.max(from, to);
      if (!joined.has(pair))
        graph.edges.push([from, to, link.cut !== undefined || source.level >= 2 || target.level >= 2]);
      joined.add(pair);
    }
    yield;
  }
  return graph;
}
