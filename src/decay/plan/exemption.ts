import type { Look } from '../observe/survey';
import { inEnglish, type Message } from '../../base/messages';
import { fold } from '../../base/words';
import { IMMUNE_KEY, meansYes } from '../../markdown/marks';
import { fileNameOf, folderOf } from '../../markdown/paths';
import { isGenerated } from '../observe/subject';
import { ownFacts, type Note, type Survey } from '../observe/survey';
import type { RuleInForce } from '../policy/policy';
import { TOOLS } from '../policy/tools';

const DOCUMENT_KEYS = new Map(
  TOOLS.flatMap(({ name, documents }) => documents?.keys?.map((key) => [key, name] as const) ?? []),
);
const DOCUMENT_ENDINGS = TOOLS.flatMap(
  ({ name, documents }) => documents?.endings?.map((ending) => [ending, name] as const) ?? [],
);

/** Why no cycle writes to this note at all. */
export function exemptionOf(look: Look, note: Note, rule: RuleInForce): Message | undefined {
  const { properties, tools } = ownFacts(note);
  if (properties[IMMUNE_KEY]?.some(meansYes)) return `it has the property ${IMMUNE_KEY}`;
  if (rule.immuneBy) return `${inEnglish(rule.immuneBy)} is immune`;
  if (isGenerated(note)) return 'Atropos writes it';
  if (tools?.format) return tools.format;
  for (const key in properties) {
    const owner =
      DOCUMENT_KEYS.get(key) ?? (key.endsWith('-plugin') ? `the plugin ${key.slice(0, -'-plugin'.length)}` : undefined);
    if (owner) return `it is a document of ${owner}`;
  }
  const folded = fold(note.path);
  for (const [ending, owner] of DOCUMENT_ENDINGS) if (folded.endsWith(ending)) return `it is a document of ${owner}`;
  return namedByPlugin(look, folded);
}

/** Whether it is no prose of the user's: a template, a script, or something that a program writes. */
export function isTemplate(survey: Survey, note: Note): boolean {
  return (
    isGenerated(note) ||
    ownFacts(note).tools?.format !== undefined ||
    namedByPlugin(survey, fold(note.path)) !== undefined
  );
}

function namedByPlugin({ guards: { exempt } }: Look, folded: string): Message | undefined {
  if (exempt.size === 0) return undefined;
  for (let path = folded; path !== ''; path = folderOf(path)) if (exempt.has(path)) return exempt.get(path);
  return exempt.get(`*${fileNameOf(folded)}`);
}
