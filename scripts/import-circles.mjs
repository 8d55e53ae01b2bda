// An ESLint rule: no file imports itself by way of others. Unlike `import/no-cycle`, it counts imports of types too.
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

function resolve(file, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  return ['.ts', '.tsx'].map((ending) => path.resolve(path.dirname(file), specifier + ending)).find(existsSync);
}

/** The project's files that a file imports. It is read again when it changes, because an editor keeps ESLint running. */
function importsOf(file) {
  const modified = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (modified === undefined) return [];
  if (importsByFile.get(file)?.modified !== modified) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    importsByFile.set(file, {
      modified,
      files: importedFiles.flatMap(({ fileName }) => resolve(file, fileName) ?? []),
    });
  }
  return importsByFile.get(file).files;
}

/** A chain of imports that leads from one file to another, with both ends, if there is one. */
function chainOf(from, to, visited) {
  if (from === to) return [to];
  if (visited.has(from)) return undefined;
  visited.add(from);
  for (const next of importsOf(from)) {
    const rest = chainOf(next, to, visited);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const importCircles = {
  create(context) {
    const visited = new Set();
    const check = ({ source }) => {
      const imported = typeof source?.value === 'string' && resolve(context.filename, source.value);
      const chain = imported && chainOf(imported, context.filename, visited);
      if (!chain) return;
      const names = [context.filename, ...chain].map((file) => path.basename(file));
      context.report({ node: source, message: `These files import each other in a circle: ${names.join(' > ')}.` });
    };
    return { 'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};
