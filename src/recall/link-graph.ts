import { addTo } from '../base/group';
import type { Sliced } from '../base/slices';
import { isGenerated } from '../decay/observe/subject';
import { notesLinkedFrom, type Note, type Survey } from '../decay/observe/survey';

/** Who links to whom, as the authors wrote it: severed links and the links in fossils count. */
export interface LinkGraph {
  outbound: Map<Note, Set<Note>>;
  inbound: Map<Note, Note[]>;
}

export function* linkGraphOf(survey: Survey): Sliced<LinkGraph> {
  const graph: LinkGraph = { outbound: new Map(), inbound: new Map() };
  for (const source of survey.notes.values()) {
    const targets = isGenerated(source) ? new Set<Note>() : notesLinkedFrom(survey, source);
    targets.delete(source);
    graph.outbound.set(source, targets);
    for (const target of targets) addTo(graph.inbound, target, source);
    yield;
  }
  return graph;
}

/** The groups of notes that links hold together, the largest first. */
export function* clustersOf({ outbound, inbound }: LinkGraph): Sliced<Note[][]> {
  const seen = new Set<Note>();
  const clusters: Note[][] = [];
  for (const start of outbound.keys()) {
    if (seen.has(start)) continue;
    const cluster = [start];
    seen.add(start);
    for (const note of cluster) {
      for (const next of [...(outbound.get(note) ?? []), ...(inbound.get(note) ?? [])])
        if (!seen.has(next) && seen.add(next)) cluster.push(next);
      yield;
    }
    if (cluster.length > 1) clusters.push(cluster);
  }
  return clusters.sort((a, b) => b.length - a.length);
}
