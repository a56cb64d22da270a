import { parseYaml, toValue } from '../../deployment/yaml.ts';
import { CorbelError } from '../../problems/error.ts';
import { Problems } from '../../problems/problems.ts';
import { fileSnippet } from '../../problems/snippet.ts';
import type { Scope } from '../../script/scope.ts';
import type { Value, ValueMap } from '../../values/value.ts';

/** The names that lines such as `title: Hello` give a preview. `Post/first` is the Post with that slug or id. */
export function readSamples(scope: Scope, text: string): ValueMap {
  const problems = new Problems();
  const yaml = parseYaml(fileSnippet('sample values', text), problems);
  const samples = yaml && !problems.hasErrors ? (toValue(yaml) ?? new Map()) : undefined;
  if (samples instanceof Map)
    return new Map([...samples].map(([name, value]) => [name, withNodes(scope, value)]));
  throw new CorbelError('bad-samples', 'the sample values cannot be read', {
    hint: 'Write one a line, as in "title: Hello".',
  });
}

function withNodes(scope: Scope, value: Value): Value {
  if (Array.isArray(value)) return value.map((item) => withNodes(scope, item));
  const { data } = scope;
  const [, name = '', slug = ''] = (typeof value === 'string' && /^(\w+)\/(.+)$/.exec(value)) || [];
  const type = data.schema.types.get(name);
  if (!type) return value;
  const node =
    data.byId(slug) ?? data.find({ type, where: [{ op: 'equals', key: 'slug', value: slug }], limit: 1 })[0];
  if (node) return node;
  throw new CorbelError('bad-samples', `there is no ${name} "${slug}" that this viewer may see`);
}
