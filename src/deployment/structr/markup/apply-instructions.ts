import { fileAt } from '../../../graph/files.ts';
import type { Snippet } from '../../../problems/snippet.ts';
import { didYouMean } from '../../../problems/suggest.ts';
import type { Element, Part } from '../../../render/tree.ts';
import { PERMISSIONS, type Visibility } from '../../../schema/definitions.ts';
import { decodeArgument, decodeComment } from '../decoding.ts';
import type { Access, StructrExport } from '../export.ts';
import { INSTRUCTIONS, type Instruction } from '../instructions.ts';
import { applyMeta } from '../meta.ts';
import { type MarkupContext, setFlags, setName } from './context.ts';
import { setContentType } from './texts.ts';

const FLAGS = new Map<string, Visibility>([
  ['public', { public: true, authenticated: true }],
  ['public-only', { public: true, authenticated: false }],
  ['protected', { public: false, authenticated: true }],
  ['private', { public: false, authenticated: false }],
]);

/** The instructions that say for a text what a meta attribute says for an element. */
const META = new Map([
  ['show', 'show-conditions'],
  ['hide', 'hide-conditions'],
  ['show-for-locales', 'show-for-locales'],
  ['hide-for-locales', 'hide-for-locales'],
]);

const LINKING_TAGS = ['a', 'img', 'link', 'script'];

/** Applies the instructions of the comment in front of a part. */
export function applyInstructions(context: MarkupContext, part: Part, instructions: Instruction[]): void {
  const { source } = context;
  for (const { name, argument } of instructions) {
    const flags = FLAGS.get(name);
    if (flags) setFlags(context, part, flags);
    else if (name === 'hidden') source.loading.graph.set(part.entity, 'hidden', true);
    else if (!INSTRUCTIONS.includes(name)) {
      const message = `"@structr:${name}" is no instruction, so the rest of its comment is not read`;
      source.warnOnce('unknown-instruction', message, part, didYouMean(name, INSTRUCTIONS));
    } else if (argument) applyArgument(context, part, name, argument);
    else source.warnOnce('bad-instruction', `"@structr:${name}" has no effect without its parentheses`, part);
  }
}

function applyArgument(context: MarkupContext, part: Part, name: string, argument: Snippet): void {
  const { source } = context;
  const suffix = META.get(name);
  const text = decodeComment(argument).text.trim();
  const locate = () => argument.locate(0);
  if (suffix) {
    applyMeta(part, suffix, decodeArgument(argument));
  } else if (name === 'name') {
    setName(context, part, decodeArgument(argument).text);
  } else if (name === 'owner') {
    accessOf(source, part).owner = { name: text, locate };
  } else if (name === 'grant') {
    const [, principal = text, letters = ''] = /^(.*),([^,]*)$/s.exec(text) ?? [];
    const allowed = PERMISSIONS.filter((permission) => letters.includes(permission.charAt(0)));
    accessOf(source, part).grants.push({ name: principal.trim(), allowed, locate });
  } else if (name === 'content') {
    if (text && (part.kind === 'text' || (part.kind === 'template' && !part.master)))
      setContentType(context, part, text);
  } else if (part.kind === 'element' && LINKING_TAGS.includes(part.tag)) {
    source.deferred.push(() =>
      link(source, part, name === 'pagelink' ? 'page' : 'file', { ...argument, text }),
    );
  }
}

function accessOf({ access }: StructrExport, { entity }: Part): Access {
  const found = access.get(entity) ?? { grants: [] };
  access.set(entity, found);
  return found;
}

function link(
  source: StructrExport,
  element: Element,
  kind: 'page' | 'file',
  { text, locate }: Snippet,
): void {
  const { graph, markup } = source.loading;
  const pages = markup.pages.map((page) => page.entity);
  const bare = text.replace(/^\//, '');
  element.link =
    kind === 'file'
      ? fileAt(graph, text)
      : (pages.find((page) => page.stored('path') === text) ??
        pages.find((page) => page.stored('name') === bare || page.id === bare));
  if (element.link) return;
  const hint =
    kind === 'page'
      ? didYouMean(
          bare,
          pages.map((page) => String(page.stored('name'))),
        )
      : undefined;
  source.warnOnce('dangling-link', `there is no ${kind} "${text}" to link to`, { location: locate(0) }, hint);
}
