import type { Sliced } from '../../base/slices';
import { FOSSILIZED } from '../../markdown/levels';
import type { Skip } from '../observe/skip';
import { wasWrittenIn } from '../observe/stub-changes';
import { ownFacts, targetOf, targetsOf, type Look, type Note, type Survey } from '../observe/survey';
import type { Plan, Write } from './plan';

/** The most bytes that a stub may have to be set aside. The ledger keeps its text, and is no place for a long one. */
const LARGEST_STUB = 8192;

/** Adds to a cycle's plan which fossils have a stub afterwards. */
export function* withStubs(survey: Survey, plan: Plan, obstacle: (note: Note) => Skip | undefined): Sliced<Plan> {
  const planned = new Map(plan.writes.map((write) => [write.path, write]));
  const linked = survey.policy.stubs === 'linked' ? yield* linkedPaths(survey, planned) : undefined;
  const conversions: Write[] = [];
  for (const note of survey.notes.values()) {
    const write = planned.get(note.path);
    // The ledger gets none of a private note's words.
    const needsStub = !linked || linked.has(note.path) || note.privacy !== undefined;
    if (write) {
      if (write.archiveTo && !needsStub) write.stub = 'aside';
    } else if (note.level === FOSSILIZED && (needsStub ? note.isAside : canSetAside(note)) && !obstacle(note))
      conversions.push(conversionOf(note));
  }
  return conversions.length > 0 ? { ...plan, writes: [...plan.writes, ...conversions] } : plan;
}

/**
 * Adds to a revival's plan the stubs that must come back with it: those of the fossils that a returning note links to, where
 * the link would otherwise lead to a namesake in another folder.
 */
export function withStubsAgainstNamesakes(look: Look, plan: Plan): Plan {
  if (!look.resolveInOriginal) return plan;
  const planned = new Set(plan.writes.map(({ path }) => path));
  const needed = new Set<Note>();
  for (const source of plan.writes.flatMap(({ path, restoreFrom }) => (restoreFrom && look.notes.get(path)) || [])) {
    ownFacts(source).links.forEach(({ path }, index) => {
      const target = targetOf(look, source, index);
      if (
        target?.isAside &&
        target.original &&
        !planned.has(target.path) &&
        look.resolve(path, source.path)?.path !== target.path
      )
        needed.add(target);
    });
  }
  return { ...plan, writes: [...plan.writes, ...Array.from(needed, conversionOf)] };
}

/** The write that takes a fossil's stub away, or puts it back. */
export function conversionOf({ id, path, file, facts, isAside }: Note): Write {
  const stub = isAside ? 'back' : 'aside';
  return {
    id,
    path,
    from: FOSSILIZED,
    to: FOSSILIZED,
    stub,
    hash: file && facts.hash,
    severed: [],
    restored: [],
    remembered: [],
  };
}

/**
 * Whether a fossil's stub can be taken away. It must be untouched and small, and the ledger must have the fossil's
 * record, or nothing would say where the original belongs.
 */
export function canSetAside(note: Note): boolean {
  const { file, original, history } = note;
  const isRecorded = history !== undefined && original?.record?.id === history.id;
  return file !== undefined && file.size <= LARGEST_STUB && isRecorded && !wasWrittenIn(note);
}

/** Where the canvases and the whole links of living notes lead, once these writes are done. */
function* linkedPaths(survey: Survey, planned: ReadonlyMap<string, Write>): Sliced<Set<string | undefined>> {
  const linked = new Set<string | undefined>(survey.guards.onCanvas.keys());
  for (const source of survey.notes.values()) {
    const write = planned.get(source.path);
    if ((write?.to ?? source.level) === FOSSILIZED) continue;
    const severed = write && new Set(write.severed.map(({ at }) => at));
    ownFacts(source).links.forEach(({ at, cut }, index) => {
      if (severed ? !severed.has(at) : cut === undefined) linked.add(targetsOf(survey, source)[index]?.path);
    });
    yield;
  }
  return linked;
}
