import { fileAt } from '../../graph/files.ts';
import type { Snippet } from '../../problems/snippet.ts';
import type { Part } from '../../render/tree.ts';
import type { Loading } from '../loading.ts';
import { parseInstructions } from '../structr/instructions.ts';
import { applyDirective, decoded } from './directives.ts';

/** The public and the authenticated flag that each instruction sets. */
const VISIBILITY = new Map([
  ['public', [true, true]],
  ['public-only', [true, false]],
  ['protected', [false, true]],
  ['private', [false, false]],
]);
const DIRECTIVES = ['name', 'show', 'hide', 'show-for-locales', 'hide-for-locales'];

/** Applies an `@structr:` comment in hand-written markup to the part after it. */
export function applyInstructions(loading: Loading, part: Part, comment: Snippet): void {
  const { graph, problems } = loading;
  const location = comment.locate(0);
  for (const { name, argument } of parseInstructions(comment)) {
    const [forVisitors, forUsers = false] = VISIBILITY.get(name) ?? [];
    if (forVisitors !== undefined) {
      graph.set(part.entity, 'visibleToPublicUsers', forVisitors);
      graph.set(part.entity, 'visibleToAuthenticatedUsers', forUsers);
      part.guarded = true;
    } else if (name === 'hidden') {
      graph.set(part.entity, 'hidden', true);
      part.guarded = true;
    } else if (DIRECTIVES.includes(name)) {
      applyDirective(loading, part, { name: `c:${name}`, value: argument, location });
    } else if (name === 'content') {
      if (part.kind === 'text')
        Object.assign(part, { strict: false, contentType: argument?.text.trim(), text: decoded(part.text) });
    } else if (name === 'link' && part.kind === 'element') {
      part.link = fileAt(graph, argument?.text ?? '');
      if (!part.link) problems.error('unknown-file', `no file "${argument?.text}"`, location);
    } else {
      const hint = 'Remove it, or list the file in the export’s JSON file.';
      problems.warn(
        'unsupported-instruction',
        `@structr:${name} has no effect in a hand-written file`,
        location,
        hint,
      );
    }
  }
}
