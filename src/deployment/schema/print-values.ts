import type {
  MethodDefinition,
  Options,
  ScriptField,
  Settings,
  ViewDefinition,
} from '../../schema/definitions.ts';
import { formatMultiplicity } from '../../schema/multiplicity.ts';
import { plainText } from '../../values/text.ts';
import type { Value } from '../../values/value.ts';

/** What a part of a schema file says, before it is laid out as YAML. */
export type Printed = null | boolean | number | bigint | string | Printed[] | PrintedMap;
export type PrintedMap = Map<string, Printed>;
/** Keys of a file, of which those that are undefined are not written. */
export type PrintedFields = Record<string, Printed | undefined>;

/** The fields that are set, as a map. */
export function mapOf(fields: PrintedFields): PrintedMap {
  return new Map(
    Object.entries(fields).filter((entry): entry is [string, Printed] => entry[1] !== undefined),
  );
}

/** A list or map, unless it is empty. */
export function unlessEmpty<Holder extends Printed[] | PrintedMap>(
  holder: Holder | undefined,
): Holder | undefined {
  return holder && (holder instanceof Map ? holder.size : holder.length) > 0 ? holder : undefined;
}

/** The keys of what a definition sets or an assignment overrides. */
export function settingsFields(settings: Settings): PrintedFields {
  const { multiplicity, defaultMultiplicity, label, hint, enabled, mode, acl } = settings;
  return {
    multiplicity: multiplicity && formatMultiplicity(multiplicity),
    ...{ defaultMultiplicity, label, hint, default: valueData(settings.default ?? null) ?? undefined },
    ...{ enabled, mode, acl, options: optionsData(settings.options) },
  };
}

/** The value of `options`, if there are any. */
export function optionsData(options: Options = {}): PrintedMap | undefined {
  const entries = Object.entries(options).map(([key, { value, overridable }]): [string, Printed] => [
    key,
    overridable ? bare(value) : mapOf({ value: bare(value), overridable }),
  ]);
  return unlessEmpty(new Map(entries));
}

function valueData(value: Value): Printed {
  if (Array.isArray(value)) return value.map(valueData);
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, valueData(item)]));
  return value === null ? null : bare(plainText(value, { timeZone: 'UTC', strict: true }));
}

/** The reader takes every value as the text that was typed, so flags and small numbers need no quotes. */
function bare(text: string): Printed {
  if (text === 'true' || text === 'false') return text === 'true';
  return /^(0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

/** The keys that say how a script runs, where that is not as usual. */
export function mannerFields(script: ScriptField | undefined): PrintedFields {
  return { strict: script?.strict === false ? false : undefined, wrapInMain: script?.wrapInMain };
}

/** The value of `views`, if there are any. */
export function viewsData(views: ViewDefinition[] = []): PrintedMap | undefined {
  return unlessEmpty(new Map(views.map(({ name, keys }) => [name, keys])));
}

/** The value of `methods`, if there are any. */
export function methodsData(methods: MethodDefinition[] = []): PrintedMap | undefined {
  return unlessEmpty(new Map(methods.map((method) => [method.name, methodData(method)])));
}

/** A method: its bare source, unless it has settings. */
export function methodData(method: MethodDefinition): Printed {
  const { script, api, parameters = [] } = method;
  const source = script.source.text.trim();
  const data = mapOf({
    summary: method.summary,
    tags: unlessEmpty(method.tags),
    static: method.isStatic || undefined,
    private: method.isPrivate || undefined,
    raw: method.returnRawResult || undefined,
    httpVerb: method.httpVerb === 'POST' ? undefined : method.httpVerb,
    api: api && mapOf({ public: unlessEmpty(api.public), authenticated: unlessEmpty(api.authenticated) }),
    parameters: unlessEmpty(new Map(parameters.map(({ name, type }) => [name, type]))),
    ...mannerFields(script),
    source,
  });
  return data.size === 1 ? source : data;
}
