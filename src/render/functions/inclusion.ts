import type { Node } from '../../graph/entity.ts';
import { contentOf, pathOf } from '../../graph/files.ts';
import { isUploaded } from '../../media/uploads.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { requireType } from '../../schema/lookup.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { type ScriptFunction, SoftFailure } from '../../script/function.ts';
import { nested } from '../../script/limits.ts';
import type { Scope } from '../../script/scope.ts';
import { Markup, toList, type Value } from '../../values/value.ts';
import { escapeDoubleQuoted } from '../escape/characters.ts';
import { Raw } from '../escape/escapers.ts';
import { encodeSegments } from '../escape/url.ts';
import { renderEach } from '../parts/repeater.ts';
import { rendererOf } from '../renderer.ts';
import { frameOf } from '../rendering.ts';
import { nameOf } from '../shared.ts';
import { capture, type Render, sequence } from '../steps.ts';
import { type Part, partsIn } from '../tree.ts';
import { childrenAt, isBlank } from './tree-keywords.ts';

/** The functions that put markup into a page. */
export const inclusionFunctions: ScriptFunction[] = [
  {
    name: 'render',
    params: 'nodes',
    summary:
      'Writes one part of a page or a list of them, usually `children`. Outside of page text it gives the markup.',
    onNull: 'empty',
    run: (scope, nodes) => emit(scope, 'render()', renderList(scope, toList(nodes))),
  },
  {
    name: 'include',
    params: 'name, list?, key?',
    summary:
      'Writes the component, template or named part of that name; with a list, once for each item, bound to `key`. ' +
      'If there is none, a file of that name gives a `link`, `script` or `img` tag, or its SVG.',
    run(scope, name, list, key) {
      if (name === null) return null;
      const { shared } = rendererOf(scope.engine);
      const all = shared.named(scope.text(name));
      const readable = all.filter((part) => scope.data.canRead(part.entity));
      if (all.length > 0) return includeOne(scope, readable, scope.text(name), list, key);
      const markup = fileMarkup(scope, scope.text(name));
      if (markup !== undefined) return emit(scope, 'include()', sequence([markup]));
      throw new SoftFailure('unknown-component', `no component or template ${quote(name)}`, {
        result: '',
        hint: didYouMean(scope.text(name), shared.names) ?? `Create components/${scope.text(name)}.html.`,
      });
    },
  },
  {
    name: 'includeChild',
    params: 'name, list?, key?',
    summary:
      'Like `include`, for the one child of this template that has the name (`c:name`). Without one, it writes nothing.',
    run(scope, name, list, key) {
      if (name === null) return null;
      const children = childrenAt(scope).filter((child) => nameOf(child) === scope.text(name));
      return includeOne(scope, children, scope.text(name), list, key);
    },
  },
  {
    name: 'raw',
    params: 'text',
    returns: 'Markup',
    summary:
      'Marks text as markup, so that it is written without escaping. Never pass it what a visitor wrote.',
    onNull: 'null',
    run: (scope, text) => new Raw(scope.text(text)),
  },
];

/** In page text, markup goes straight to the page, ahead of the script's own result. */
function emit(scope: Scope, what: string, render: Render): Value {
  const html = nested(scope, what, () => capture(render, scope));
  if (!scope.output?.write) return new Markup(html);
  scope.output.write(html);
  return null;
}

function includeOne(
  scope: Scope,
  parts: Part[],
  name: string,
  list: Value | undefined,
  key: Value | undefined,
): Value {
  const [part, second] = parts;
  if (second) {
    throw new SoftFailure('ambiguous-name', `more than one part is named "${name}"`, {
      result: '',
      hint: 'Rename all but one.',
    });
  }
  if (!part) return '';
  const renderer = rendererOf(scope.engine);
  return emit(scope, `include("${name}")`, (outer, out) => {
    const inner = scopeFor(outer, part);
    if (list === undefined) renderer.render(part)(inner, out, 0);
    else
      renderEach(inner, toList(list), scope.text(key ?? 'data'), (each) =>
        renderer.renderOnce(part)(each, out, 0),
      );
  });
}

function renderList(scope: Scope, nodes: Value[]): Render {
  const renderer = rendererOf(scope.engine);
  const parts = nodes
    .filter((node) => node !== null)
    .map((node) => (node instanceof Markup ? node : (renderer.shared.partOf(node) ?? refuse(node))));
  return (outer, out) => {
    for (const [index, part] of parts.entries()) {
      if (part instanceof Markup) {
        out.html += part.html;
        continue;
      }
      const parent = index > 0 ? renderer.shared.parentOf(part) : undefined;
      const siblings = parent ? partsIn(parent) : [];
      const before = siblings[siblings.indexOf(part) - 1];
      if (before?.kind === 'text' && isBlank(before)) out.html += before.text.text;
      renderer.render(part)(scopeFor(outer, part), out, 0);
    }
  };
}

function refuse(value: Value): never {
  throw new SoftFailure('not-a-part', `render() takes parts of a page, not ${quote(value)}`, {
    result: '',
    hint: 'Write render(children), or include("Name") for a component.',
  });
}

/** The children of a template's tag were written outside of the template, so their `children` are the outer ones. */
function scopeFor(scope: Scope, part: Part): Scope {
  const parent = rendererOf(scope.engine).shared.parentOf(part);
  for (let frame = frameOf(scope); frame; frame = frame.outer) {
    if (parent && frame.instance === parent) return scope.with({ frame: frame.outer });
  }
  return scope;
}

function fileMarkup(scope: Scope, name: string): string | undefined {
  const type = requireType(scope.data.schema, 'File');
  const [file] = scope.data.find({ type, where: [{ op: 'equals', key: 'name', value: name }], limit: 1 });
  if (!file) return undefined;
  const contentType = String(file.stored('contentType'));
  const url = encodeSegments(pathOf(file as Node));
  if (contentType.startsWith('text/css')) return `<link href="${url}" rel="stylesheet">`;
  if (contentType.includes('javascript')) return `<script src="${url}"></script>`;
  // An uploaded SVG could hold a script, so only the site's own is written into the page.
  if (contentType.startsWith('image/svg') && !isUploaded(file)) return contentOf(file).read().toString();
  return contentType.startsWith('image/') ? `<img alt="${escapeDoubleQuoted(name)}" src="${url}">` : '';
}
