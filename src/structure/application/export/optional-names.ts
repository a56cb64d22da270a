import { markupOf } from '../../../render/site-markup.ts';
import { type Part, walkParts } from '../../../render/tree.ts';
import { Pattern } from '../../../render/urls/pattern.ts';
import type { Engine } from '../../../script/engine.ts';
import { scanTemplate } from '../../../script/scan.ts';
import type { Expression } from '../../../script/structrscript/ast.ts';
import { allIn, calleeOf, textIn, treeOf } from '../expressions.ts';
import { snippetsOf, walkMarkup } from '../markup.ts';
import type { Exporting } from './exporting.ts';
import type { Meanings } from './substitute.ts';

/** Adds null for each name that a component reads and that nothing gives it, such as an attribute that is left out. */
export function withOptionalNames({ site: { engine } }: Exporting, master: Part, given: Meanings): Meanings {
  const { library, graph } = engine;
  const meanings = new Map(given);
  const isKnown = (name: string): boolean =>
    meanings.has(name) ||
    engine.shared(boundNames).has(name) ||
    graph.schema.types.has(name) ||
    !!(library.findKeyword(name) ?? graph.schema.functions.get(name));
  walkParts([master], (part) => {
    for (const node of expressionsOf(part))
      if (node.kind === 'name' && !isKnown(node.name)) meanings.set(node.name, 'null');
  });
  return meanings;
}

/** The placeholders that some route of their page lacks, and that are named like a function, such as `num`. */
export function clashingPlaceholders(engine: Engine): Set<string> {
  const optional = markupOf(engine).pages.flatMap(({ routes }) => {
    const lists = routes.map((route) => new Pattern(route).names);
    return lists.flat().filter((name) => lists.some((names) => !names.includes(name)));
  });
  return new Set(optional.filter((name) => engine.library.findFunction(name)));
}

/** The names that a route, repeater or loop may bind anywhere. */
function boundNames(engine: Engine): Set<string | undefined> {
  const markup = markupOf(engine);
  const placeholders = markup.pages.flatMap(({ routes }) =>
    routes.flatMap((route) => new Pattern(route).names),
  );
  const names = new Set<string | undefined>(['data', 'accumulator', ...placeholders]);
  walkMarkup(markup, (part) => {
    names.add(part.repeater?.key);
    for (const node of expressionsOf(part))
      if (node.kind === 'call' && calleeOf(node).startsWith('include')) names.add(textIn(node.args[2]));
  });
  return names;
}

function expressionsOf(part: Part): Expression[] {
  const embedded = snippetsOf(part).flatMap(({ text }) =>
    scanTemplate(text, { escapes: true })
      .filter(({ kind }) => kind === 'script')
      .map(({ start, end }) => text.slice(start + 2, end - 1)),
  );
  const fields = [part.show, part.hide, part.repeater?.functionQuery].flatMap((field) => field?.text ?? []);
  return [...embedded, ...fields].flatMap((source) => treeOf(source) ?? []).flatMap(allIn);
}
