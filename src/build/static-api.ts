import { stringifyJson } from '../formats/json.ts';
import { localePrefix } from '../render/urls/address.ts';
import type { EntityType } from '../schema/schema.ts';
import { serialize } from '../script/serialize.ts';
import type { Value } from '../values/value.ts';
import { type Job, reporting, visitorScope } from './job.ts';

/** Writes `api/<Type>.json` and `api/<Type>/<id>.json` for each type whose GET is open to everyone, in each locale. */
export function writeStaticApi(job: Job, onText: (text: string) => void): void {
  const { graph, settings } = job.site.engine;
  const write = (path: string, result: Value, count: number): void => {
    const envelope = new Map<string, Value>([
      ['result', result],
      ['result_count', count],
      ['page_count', 1],
    ]);
    const text = stringifyJson(envelope, settings);
    onText(text);
    if (job.claims.claim(path.slice(1), 'the static API', undefined)) job.output?.write(path.slice(1), text);
  };
  for (const locale of settings.locales) {
    for (const type of [...graph.schema.types.values()].filter(isOpen)) {
      const folder = `${localePrefix(settings, locale)}/api/${type.name}`;
      const results = visitorScope(job, locale)
        .data.find({ type })
        .map((node) => {
          const view = { view: 'public', depth: 3, withNulls: true };
          const result =
            reporting(job, node.home?.locate(), () => serialize(visitorScope(job, locale), node, view)) ??
            null;
          write(`${folder}/${node.id}.json`, result, 1);
          return result;
        });
      write(`${folder}.json`, results, results.length);
    }
  }
}

function isOpen({ visibleByDefault, visibleAlways, api, relationship }: EntityType): boolean {
  return !relationship && (visibleByDefault.public || !!visibleAlways?.public || api.public.includes('GET'));
}
