import fs from 'node:fs';
import { expect, test } from 'vitest';
import { linksOf } from '../../src/decay/observe/describe-text';
import { linkPathOf } from '../../src/markdown/link';
import { createResolver } from '../../src/markdown/resolve';
import { MetadataCache } from '../stand-in/metadata';
import { Vault } from '../stand-in/vault';
import { SHARED } from './shared';

const captures = fs
  .readFileSync(`${SHARED}/captures/metadata.jsonl`, 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test('the scanner finds the links, embeds and property links that the app found, in all 89 notes', () => {
  expect(captures).toHaveLength(89);
  for (const { filePath, fileContents, cachedMetadata } of captures) {
    const found = linksOf(fileContents);
    const ours = (isEmbed) =>
      found
        .filter(({ embed, property }) => embed === isEmbed && !property)
        .map(({ at, source, destination }) => [at, source, destination]);
    const theirs = (links = []) => links.map(({ position, original, link }) => [position.start.offset, original, link]);
    expect(ours(false), filePath).toEqual(theirs(cachedMetadata.links));
    expect(ours(true), filePath).toEqual(theirs(cachedMetadata.embeds));
    expect(
      found.filter(({ property }) => property).map(({ destination }) => destination),
      filePath,
    ).toEqual((cachedMetadata.frontmatterLinks ?? []).map(({ link }) => link));
  }
});

test("the product's resolver and the stand-in's both resolve links as the app did", () => {
  const answers = captures.flatMap(({ filePath, resolveLinkToPath = {} }) =>
    Object.entries(resolveLinkToPath).map(([link, path]) => [filePath, link, path]),
  );
  const paths = new Set([
    ...captures.map(({ filePath }) => filePath),
    ...answers.map(([, , path]) => path).filter(Boolean),
  ]);
  const resolve = createResolver(paths);
  const vault = new Vault({});
  const cache = new MetadataCache(vault);
  for (const path of paths) vault.noticed(path, { type: 'file' });

  expect(answers.length).toBeGreaterThan(20);
  for (const [source, destination, path] of answers) {
    const link = linkPathOf({ destination });
    expect(
      [resolve(link, source)?.path ?? null, cache.getFirstLinkpathDest(link, source)?.path ?? null],
      `${destination} in ${source}`,
    ).toEqual([path, path]);
  }
});
