import { checkLoneMethod } from '../../check/index.ts';
import { Problems } from '../../problems/problems.ts';
import { fileSnippet, trimSnippet } from '../../problems/snippet.ts';
import { judgeOptions } from '../../schema/options.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { typeNamed } from '../../structure/edit/resolve.ts';
import type { Finding, OptionMark, OptionRow } from '../wire/structure.ts';
import { Input } from './input.ts';

const UNSAVED = '<method>';

/** The marks of an options table that is being edited. `inherited` has the rows of its definition. */
export function judgeRows(input: Input): OptionMark[] {
  const rowsOf = (key: string): OptionRow[] =>
    input
      .list(key)
      .map((each) => new Input(each))
      .map((row) => ({
        key: row.text('key'),
        value: row.text('value'),
        overridable: row.flag('overridable') ?? true,
      }));
  return judgeOptions(rowsOf('rows'), rowsOf('inherited'));
}

/** What `corbel check` finds in a method that is being edited, by the lines and columns of its source. */
export function judgeMethod({ engine, markup }: LoadedSite, input: Input): Finding[] {
  const script = {
    source: trimSnippet(fileSnippet(UNSAVED, input.text('source'))),
    strict: input.flag('strict') ?? true,
    wrapInMain: input.flag('wrapInMain'),
  };
  const method = { name: input.text('name'), script, isStatic: input.flag('static') };
  const type = input.has('type') ? typeNamed(engine.graph.schema, input.text('type')) : undefined;
  const problems = new Problems();
  checkLoneMethod(engine, markup, { method, type }, problems);
  return problems.list().filter(({ location }) => location?.file === UNSAVED);
}
