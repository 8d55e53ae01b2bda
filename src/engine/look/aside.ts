import type { Survey } from '../../decay/observe/survey';
import type { LedgerState } from '../../ledger/state';
import { FOSSILIZED } from '../../markdown/levels';
import { createResolver, type Resolve } from '../../markdown/resolve';

/** The paths of the fossils whose stub was set aside. */
function asidePaths({ fossils, byId }: LedgerState): string[] {
  const paths: string[] = [];
  for (const { id, aside } of fossils.all().values()) {
    const history = aside?.stub === undefined ? undefined : byId.get(id);
    if (history?.level?.to === FOSSILIZED) paths.push(history.path);
  }
  return paths;
}

/** Lets the survey resolve links to fossils whose stub is set aside, although no file has their name. */
export function resolveAsideToo(survey: Survey): void {
  const { files, ledger, resolve } = survey;
  const aside = asidePaths(ledger).filter((path) => !files.has(path));
  if (aside.length === 0) return;
  const withAside = (survey.resolveOnceBack = createResolver([...files.keys(), ...aside]));
  survey.resolve = (link, source): ReturnType<Resolve> => resolve(link, source) ?? withAside(link, source);
}

/** Whether one of these links leads to a fossil whose stub is set aside. */
export function namesAside(ledger: LedgerState, links: ReadonlyArray<[link: string, source: string]>): boolean {
  const resolve = links.length > 0 ? createResolver(asidePaths(ledger)) : undefined;
  return links.some(([link, source]) => resolve?.(link, source));
}

export function isAside(ledger: LedgerState, path: string): boolean {
  return asidePaths(ledger).includes(path);
}
