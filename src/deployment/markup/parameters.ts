import { chooseFrom } from '../../problems/suggest.ts';
import type { Route } from '../../render/tree.ts';
import { Pattern } from '../../render/urls/pattern.ts';
import { valueAt } from '../content/node.ts';
import type { Loading } from '../loading.ts';
import { entriesOf, scalarOf } from '../yaml/fields.ts';
import type { YamlValue } from '../yaml/tree.ts';

const TYPES = ['String', 'Integer', 'Long', 'Double', 'Float', 'Boolean', 'Date'];

/** With the front matter key `parameters`, routes match loosely and convert their values, as Structr's page paths do. */
export function withParameters({ problems }: Loading, routes: Route[], yaml: YamlValue | undefined): Route[] {
  if (!yaml) return routes;
  const namesOf = (route: Route): string[] => new Pattern({ ...route, parameters: [] }).names;
  const names = routes.flatMap(namesOf);
  const byName = new Map<string, NonNullable<Route['parameters']>[number]>();
  for (const { key, value, location } of entriesOf(yaml, '"parameters"', problems)) {
    const entries = entriesOf(value, `the parameter "${key}"`, problems);
    const [valueType, defaultValue] = ['type', 'default'].map(
      (setting) => scalarOf(valueAt(entries, setting), `"${setting}"`, problems)?.text,
    );
    if (!names.includes(key))
      problems.error('bad-path', `no path has the placeholder "${key}"`, location, chooseFrom(key, names));
    if (valueType && !TYPES.includes(valueType))
      problems.error('bad-path', `no parameter type "${valueType}"`, location, chooseFrom(valueType, TYPES));
    byName.set(key, { valueType, defaultValue });
  }
  return routes.map((route) => ({
    ...route,
    parameters: namesOf(route).map((name) => byName.get(name) ?? {}),
  }));
}
