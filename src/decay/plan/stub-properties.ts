import { fold } from '../../base/words';
import { scalarsOf, type Properties, type Value } from '../../markdown/frontmatter';
import { meansYes } from '../../markdown/marks';
import { STUB_KEYS } from '../../markdown/read-stub';
import { ofAllTools } from '../policy/tools';
import { PUBLISHING_KEYS } from './holds';

/** Properties that hide a note from a site. A stub keeps them, because it holds a sentence of its note. */
const HIDING = [
  ...ofAllTools(({ hides }) => hides),
  'private',
  'hidden',
  'unlisted',
  'visibility',
  'access',
  'confidential',
  'sensitive',
  'secret',
  'noindex',
  'password',
];

/** The properties that a stub takes over from its note. */
export function propertiesForStub(properties: Properties, listed: readonly string[]): Properties {
  const isKept = ([written, value]: [string, Value]): boolean => {
    const key = fold(written);
    if (STUB_KEYS.includes(key) || key === 'status' || value === null) return false;
    const isNo = !scalarsOf(value).some(meansYes);
    // A property that publishes is kept only if it says no. That includes `published`, which web clippers use for a
    // date.
    return listed.includes(key) || (key === 'published' || PUBLISHING_KEYS.includes(key) ? isNo : HIDING.includes(key));
  };
  return Object.fromEntries(Object.entries(properties).filter(isKept));
}
