import * as z from 'zod/mini';
import { AtroposError } from '../../base/errors';
import { closest } from '../../base/words';
import { isObject } from './json-file';
import { parseSelector } from './selector';

export const CONFIG_FILE = 'decay.config.json';

const maybe = z.optional;
/** Accepts a value in its everyday spellings, such as "30" for 30. */
const lenient = <Schema extends z.ZodMiniType>(
  read: (text: string) => unknown,
  schema: Schema,
): z.ZodMiniPipe<z.ZodMiniTransform, Schema> =>
  z.pipe(
    z.transform((value: unknown) => (typeof value === 'string' ? read(value.trim().toLowerCase()) : value)),
    schema,
  );
const asNumber = (text: string): unknown => (/^\d+$/.test(text) ? Number(text) : text);
const whole = (least: number, error: string): z.ZodMiniPipe<z.ZodMiniTransform, z.ZodMiniInt> =>
  lenient(asNumber, z.int(error).check(z.minimum(least, error), z.maximum(1_000_000, error)));
const SWITCHES = new Map([
  ['true', true],
  ['yes', true],
  ['false', false],
  ['no', false],
]);

export const days = whole(1, 'a whole number of days, 1 or more');
export const flag = lenient((text) => SWITCHES.get(text) ?? text, z.boolean('true or false'));
export const name = z.string('text in quotes');
export const names = z.array(name, 'a list, such as ["one", "two"]');
export const sever = lenient(String, z.enum(['inbound', 'all'], '"inbound" or "all"'));
export const stubs = lenient(String, z.enum(['always', 'linked'], '"always" or "linked"'));
export const snapshots = lenient(String, z.enum(['git', 'journal'], '"git" or "journal"'));

export const pace = whole(0, 'a whole number of notes a day, or 0 for no limit');
export const calls = whole(1, 'a whole number, 1 or more');
/** Atropos 1.x called Gemini "google". */
export const provider = lenient(
  (text) => (text === 'google' ? 'gemini' : text),
  z.enum(['none', 'anthropic', 'gemini', 'ollama'], '"none", "anthropic", "gemini" or "ollama"'),
);
export type ProviderName = z.infer<typeof provider>;

const aiShape = {
  provider: maybe(provider),
  model: maybe(name),
  max_calls: maybe(calls),
  embeddings: maybe(flag),
  embedding_model: maybe(name),
};

const ruleShape = {
  phase1_days: maybe(days),
  phase2_days: maybe(days),
  phase3_days: maybe(days),
  skip_phases: maybe(z.array(lenient(asNumber, z.literal([1, 2, 3], '1, 2 or 3')), 'a list of phases, such as [1, 2]')),
  decay_immune: maybe(flag),
  ai: maybe(flag),
  holds: maybe(flag),
  calendar_decay: maybe(flag),
  earned_time: maybe(flag),
  modified_property: maybe(name),
};
const OBJECT = 'an object in { }';
const rule = z.strictObject(ruleShape, OBJECT);
export const folders = z.record(z.string(), rule, OBJECT);
export const rules = z.array(
  z.strictObject({ match: z.string('a selector, such as "tag:meeting"'), ...ruleShape }, OBJECT),
  'a list in [ ]',
);

const configShape = {
  global: maybe(z.strictObject({ ...ruleShape, ignored_properties: maybe(names) }, OBJECT)),
  folders: maybe(folders),
  rules: maybe(rules),
  aliases: maybe(z.record(z.string(), name, OBJECT)),
  ignored_properties: maybe(names),
  stub_properties: maybe(names),
  modified_property: maybe(name),
  sever: maybe(sever),
  stubs: maybe(stubs),
  pace: maybe(pace),
  snapshots: maybe(snapshots),
  sync: maybe(flag),
  purgatory_note: maybe(flag),
  weekly_digest: maybe(flag),
  ai: maybe(z.strictObject(aiShape, OBJECT)),
};
const configSchema = z.strictObject(configShape, OBJECT);

export type Rule = z.infer<typeof rule>;
export type Config = z.infer<typeof configSchema>;

export function readConfig(value: unknown): Config {
  const config = validate(CONFIG_FILE, configSchema, value);
  checkRules(CONFIG_FILE, config);
  return config;
}

/** Names the first thing that is wrong. Falling back to defaults would decay what the user meant to protect. */
export function validate<Value>(file: string, schema: z.ZodMiniType<Value>, value: unknown): Value {
  if (value === undefined) throw new AtroposError('usage', `${file} is empty. Write {} in it, or delete it.`);
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issue = result.error.issues.find(({ code }) => code === 'unrecognized_keys') ?? result.error.issues[0];
  const where = issue?.path.join('.') ?? '';
  if (issue?.code !== 'unrecognized_keys') {
    const found = issue?.path.reduce<unknown>((inner, key) => (inner as Record<PropertyKey, unknown>)[key], value);
    // A long word in the wrong place may well be a key, and no message repeats one.
    const written =
      found === undefined
        ? 'missing'
        : JSON.stringify(found)
            .replace(/[\w-]{20,}/g, '…')
            .slice(0, 40);
    throw new AtroposError(
      'usage',
      `${file}: ${where || 'the whole file'} is ${written}, but must be ${issue?.message}.`,
    );
  }
  const [key = ''] = issue.keys;
  throw new AtroposError('usage', `${file}: unknown key "${key}"${where && ` in ${where}`}. ${hintFor(key, where)}`);
}

function hintFor(key: string, where: string): string {
  if (/key|token|secret|url|host/i.test(key))
    return 'Keys and addresses never come from a file in the vault; remove it.';
  if (where !== '' && where !== 'ai' && key in configShape) return 'Move it to the top level of the file.';
  if (where === '' && key in ruleShape) return 'Move it into "global".';
  const known =
    where === ''
      ? Object.keys(configShape)
      : where === 'ai'
        ? Object.keys(aiShape)
        : ['match', ...Object.keys(ruleShape)];
  const meant = closest(key, known) ?? known.find((choice) => key.length > 3 && choice.includes(key.toLowerCase()));
  return meant ? `Did you mean "${meant}"?` : `The keys there are ${known.join(', ')}.`;
}

export function checkRules(file: string, config: Config): void {
  const named: Array<[string, Rule | undefined]> = [
    ['global', config.global],
    ...Object.entries(config.folders ?? {}).map(([folder, values]): [string, Rule] => [`folders.${folder}`, values]),
    ...(config.rules ?? []).map((values, index): [string, Rule] => [`rules.${index}`, values]),
  ];
  for (const [where, values] of named) {
    if (isObject(values) && !isInOrder(values)) {
      throw new AtroposError(
        'usage',
        `${file}: in ${where}, a later phase has fewer days than an earlier one. Raise it, or use skip_phases.`,
      );
    }
  }
  for (const { match } of config.rules ?? []) {
    try {
      parseSelector(match);
    } catch (error) {
      throw error instanceof AtroposError ? new AtroposError('usage', `${file}: ${error.message}`) : error;
    }
  }
}

export function isInOrder({ phase1_days, phase2_days, phase3_days, skip_phases = [] }: Rule): boolean {
  const given = [phase1_days, phase2_days, phase3_days].filter(
    (value, index): value is number => value !== undefined && !skip_phases.some((phase) => phase === index + 1),
  );
  return given.every((value, index) => value >= (given[index - 1] ?? 0));
}
