import { createRequire } from 'node:module';
import type { Document, Element, Node } from '@xmldom/xmldom';
import { CorbelError, messageOf } from '../problems/error.ts';
import type { Location } from '../problems/problem.ts';
import type { Value, ValueMap } from '../values/value.ts';
import { parseJson } from './json.ts';
import { memoize } from './memo.ts';

/** A node of a parsed document. */
export type XmlNode = Node;

type Context = { node: Node; allowAnyNamespaceForNoPrefix: boolean };

/** What is used of the `xpath` package. Its own declarations would bring in the browser's global types. */
interface CompiledPath {
  evaluateString(context: Context): string;
  evaluateNumber(context: Context): number;
  evaluateBoolean(context: Context): boolean;
  select(context: Context): Node[];
}

const require = createRequire(import.meta.url);
const MAX_DEPTH = 100;
const SCALAR = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d{1,2})?)$/;

/** Parses well-formed XML, or throws a `CorbelError`. A DOCTYPE is refused, so no entity is ever expanded. */
export function parseXml(text: string, locate?: (offset: number) => Location): Document {
  const { DOMParser } = require('@xmldom/xmldom') as typeof import('@xmldom/xmldom');
  let fault: string | undefined;
  let place: Place | undefined;
  const onError = (_level: string, message: string, parser: { locator?: Place }): void => {
    // The one warning that is not about broken markup.
    if (message.startsWith('Unicode replacement character')) return;
    fault ??= message;
    place ??= { ...parser.locator };
  };
  try {
    const document = new DOMParser({ onError }).parseFromString(text.trim(), 'text/xml');
    if (document.doctype) fault = 'a DOCTYPE is not allowed';
    else if (isTooDeep(document)) fault = `it is nested more than ${MAX_DEPTH} levels deep`;
    if (fault === undefined) return document;
  } catch (error) {
    fault ??= messageOf(error);
  }
  throw new CorbelError('bad-xml', `invalid XML: ${fault.split('\n')[0]}`, {
    location: locate?.(offsetOf(text, place)),
  });
}

/** A place in the trimmed text, counted from 1. */
type Place = { lineNumber?: number; columnNumber?: number };

function offsetOf(text: string, { lineNumber = 1, columnNumber = 1 }: Place = {}): number {
  const trimmed = text.trimStart();
  const before = trimmed.split('\n', Math.max(lineNumber - 1, 0));
  return before.reduce((sum, line) => sum + line.length + 1, text.length - trimmed.length + columnNumber - 1);
}

function isTooDeep(node: Node, depth = 0): boolean {
  return depth > MAX_DEPTH || [...(node.childNodes ?? [])].some((child) => isTooDeep(child, depth + 1));
}

const compilePath = memoize((path: string) =>
  (require('xpath') as { parse(path: string): CompiledPath }).parse(path),
);

/** Evaluates an XPath 1.0 expression by one of its four methods. A name without a prefix fits any namespace. */
export function evaluatePath<Method extends keyof CompiledPath>(
  node: Node,
  path: string,
  method: Method,
): ReturnType<CompiledPath[Method]> {
  try {
    const result = compilePath(path)[method]({ node, allowAnyNamespaceForNoPrefix: true });
    return result as ReturnType<CompiledPath[Method]>;
  } catch (error) {
    throw new CorbelError('bad-xpath', `the XPath "${path}" cannot be evaluated: ${messageOf(error)}`);
  }
}

/** Attributes and child elements as keys, repeated ones as lists, and text beside them under `content`. */
export function xmlToValue(node: Document | Element): Value {
  const groups = new Map<string, Value[]>();
  const add = (key: string, value: Value): void => {
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(value);
  };
  for (const { name, value } of (node as Element).attributes ?? []) add(name, typed(value));
  let hasMarkup = groups.size > 0;
  for (const child of node.childNodes) {
    const text = child.nodeValue?.trim();
    if (child.nodeType === child.ELEMENT_NODE) {
      hasMarkup = true;
      add(child.nodeName, xmlToValue(child as Element));
    } else if (text && child.nodeType === child.TEXT_NODE) add('content', typed(text));
    else if (text && child.nodeType === child.CDATA_SECTION_NODE) add('content', child.nodeValue);
  }
  const map: ValueMap = new Map();
  for (const [key, values] of groups) map.set(key, values.length === 1 ? (values[0] ?? null) : values);
  if (hasMarkup) return map;
  return map.has('content') ? (map.get('content') ?? null) : '';
}

function typed(text: string): Value {
  return SCALAR.test(text) ? parseJson(text) : text;
}
