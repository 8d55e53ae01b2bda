import regex from '@jsep-plugin/regex';
import jsep from 'jsep';
import { tidyPath } from '../../markdown/paths';
import { UNKNOWN, THIS, type Query, type NoteName } from './query';

jsep.plugins.register(regex);

const MAX_LENGTH = 5000;
/** Each comparison as it reads when its two sides are swapped. */
const MIRRORED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==' } as const;
const CONTAINS = /^(?:[ie]?contains(?:word|any|all)?|startswith|endswith)$/;
/** Functions that change only a value's form, so that `lower(status)` can be read as `status`. */
const WRAPPERS = /^(?:list|lower|upper|string|tostring|trim|flat|number|aslink|asfile)$/;

type Node = jsep.CoreExpression;

/**
 * Reads a filter in the JavaScript-like syntax of Bases, into which Dataview's filters are translated first. It is
 * parsed and never run.
 */
export function readExpression(source: string, readTerm: (node: Node) => Query = filterTerm): Query {
  const read = (node: Node): Query => {
    if (node.type === 'UnaryExpression' && '!-'.includes(node.operator)) return negation(read(node.argument as Node));
    if (node.type !== 'BinaryExpression' || !['&&', '||'].includes(node.operator)) return readTerm(node);
    const sides = [read(node.left as Node), read(node.right as Node)];
    return node.operator === '&&' ? { all: sides } : { any: sides };
  };
  try {
    return source.length > MAX_LENGTH ? UNKNOWN : read(jsep(source) as Node);
  } catch {
    return UNKNOWN;
  }
}

/** A term of Dataview's FROM, where a string is a folder or a file. */
export function sourceTerm(node: Node): Query {
  const { name, values } = callOf(node);
  const value = valueOf(name === 'outgoing' || name === 'tag' ? values[0] : node);
  if (value === undefined) return UNKNOWN;
  if (name === 'outgoing') return { linkedFrom: value };
  if (name === 'link' || typeof value !== 'string') return { linksTo: value };
  return name === 'tag' ? { tag: value } : folderTerm(value);
}

function filterTerm(node: Node): Query {
  if (node.type === 'BinaryExpression') return comparison(node.operator, node.left as Node, node.right as Node);
  if (node.type !== 'CallExpression') return presence(fieldOf(node));
  const {
    name,
    values: [subject, ...rest],
  } = callOf(node);
  const field = fieldOf(subject);
  const each = (term: (value: NoteName) => Query): Query => {
    const terms = rest
      .flatMap((value) => (value.type === 'ArrayExpression' ? (value.elements as Node[]) : value))
      .map(valueOf)
      .map((value) => (value === undefined ? UNKNOWN : term(value)));
    return name === 'containsall' ? { all: terms } : { any: terms };
  };
  const eachText = (term: (text: string) => Query): Query =>
    each((value) => (typeof value === 'string' ? term(value) : UNKNOWN));
  if (name === 'not' && subject) return negation(filterTerm(subject));
  if (name === 'isempty' || name === 'empty') return negation(presence(field));
  if (name === 'haslink' && field === 'this.file') return fieldOf(rest[0]) === 'file' ? { linkedFrom: THIS } : UNKNOWN;
  if (field === 'this.file.outlinks' && CONTAINS.test(name))
    return fieldOf(rest[0]) === 'file.link' ? { linkedFrom: THIS } : UNKNOWN;
  if (field !== 'file')
    return field !== undefined && CONTAINS.test(name) ? each((value) => fieldTerm(field, 'has', value)) : UNKNOWN;
  if (name === 'hastag') return eachText((tag) => ({ tag }));
  if (name === 'infolder') return eachText(folderTerm);
  if (name === 'hasproperty') return eachText((property) => ({ property }));
  return name === 'haslink' ? each((linksTo) => ({ linksTo })) : UNKNOWN;
}

function comparison(operator: string, left: Node, right: Node): Query {
  if (operator === '!=') return negation(comparison('==', left, right));
  if (!(operator in MIRRORED)) return UNKNOWN;
  const isMirrored = valueOf(left) !== undefined;
  const [field, other] = isMirrored ? [fieldOf(right), left] : [fieldOf(left), right];
  if (other.type === 'Literal' && other.value === null) return operator === '==' ? negation(presence(field)) : UNKNOWN;
  const value = valueOf(other);
  const sign = operator as keyof typeof MIRRORED;
  return field === undefined || value === undefined
    ? UNKNOWN
    : fieldTerm(field, isMirrored ? MIRRORED[sign] : sign, value);
}

function fieldTerm(field: string, operator: 'has' | keyof typeof MIRRORED, value: NoteName): Query {
  const isMatch = operator === 'has' || operator === '==';
  if (isMatch && /^(?:file\.e?)?tags$/.test(field)) return typeof value === 'string' ? { tag: value } : UNKNOWN;
  if (isProperty(field))
    return {
      property: field.replace(/^(?:note|row|file\.(?:frontmatter|properties))\./, ''),
      test: { operator, value },
    };
  if (!isMatch) return UNKNOWN;
  if (/^file\.(?:out)?links$/.test(field)) return { linksTo: value };
  if (/^file\.(?:in|back)links$/.test(field)) return { linkedFrom: value };
  if (field === 'file' || field === 'file.link') return { note: value };
  if (field === 'file.folder' && operator === '==') return typeof value === 'string' ? folderTerm(value) : UNKNOWN;
  if (typeof value === 'string' && /^[/.]?(?:md)?$/.test(value)) return UNKNOWN;
  if (field === 'file.name' || field === 'file.basename') return { part: 'name', has: value };
  return field === 'file.path' || field === 'file.folder' ? { part: 'path', has: value } : UNKNOWN;
}

/** The term for the notes in a folder. The vault's root singles out no note, so it counts as unknown. */
function folderTerm(folder: string): Query {
  return tidyPath(folder) === '' ? UNKNOWN : { folder };
}

/** The term for the notes that have this property at all. */
function presence(field: string | undefined): Query {
  return field !== undefined && isProperty(field) ? { property: field.replace(/^(?:note|row)\./, '') } : UNKNOWN;
}

function isProperty(field: string): boolean {
  return (
    /^(?:note\.|row\.|file\.(?:frontmatter|properties)\.)?[^.]+$/.test(field) && !/^(?:file|this|formula)$/.test(field)
  );
}

/** A call's name, in lower case, and its arguments. Bases's `a.f(b)` and Dataview's `f(a, b)` give one result. */
function callOf(node: Node | undefined): { name: string; values: Node[] } {
  if (node?.type !== 'CallExpression') return { name: '', values: [] };
  const callee = node.callee as Node;
  const values = node.arguments as Node[];
  if (callee.type !== 'MemberExpression') return { name: fieldOf(callee) ?? '', values };
  return { name: fieldOf(callee.property as Node) ?? '', values: [callee.object as Node, ...values] };
}

/** A name such as `file.tags`, in lower case. */
function fieldOf(node: Node | undefined): string | undefined {
  if (node?.type === 'ThisExpression') return 'this';
  if (node?.type === 'Identifier') return node.name.toLowerCase();
  if (node?.type === 'MemberExpression') {
    const [owner, key] = [
      fieldOf(node.object as Node),
      node.computed ? valueOf(node.property as Node) : fieldOf(node.property as Node),
    ];
    return owner !== undefined && typeof key === 'string' ? `${owner}.${key.toLowerCase()}` : undefined;
  }
  const { name, values } = callOf(node);
  return WRAPPERS.test(name) ? fieldOf(values[0]) : undefined;
}

function valueOf(node: Node | undefined): NoteName | undefined {
  if (node?.type === 'Literal')
    return node.value === null || node.value instanceof RegExp ? undefined : String(node.value);
  if (/^this(?:\.file(?:\.(?:link|name|basename|path))?)?$/.test(fieldOf(node) ?? '')) return THIS;
  const { name, values } = callOf(node);
  const value = name === 'link' || name === 'file' ? valueOf(values[0]) : undefined;
  return value === '' ? THIS : value;
}

/**
 * Negates a query. Two negations cancel, which matters because "not empty" singles out notes and a negated term does
 * not.
 */
function negation(query: Query): Query {
  return 'not' in query ? query.not : { not: query };
}
