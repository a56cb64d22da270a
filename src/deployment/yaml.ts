import type { Problems } from '../problems/problems.ts';
import type { Snippet } from '../problems/snippet.ts';
import { integer, toNumber, type Value } from '../values/value.ts';
import { readFullYaml } from './yaml/full.ts';
import { readJson } from './yaml/json.ts';
import { readSimpleYaml } from './yaml/simple.ts';
import type { YamlScalar, YamlValue } from './yaml/tree.ts';

export type { YamlEntry, YamlList, YamlMap, YamlScalar, YamlValue } from './yaml/tree.ts';

/** Reads YAML or JSON. Empty text is a null scalar; a syntax error is reported and gives undefined. */
export function parseYaml(source: Snippet, problems: Problems): YamlValue | undefined {
  return readJson(source) ?? readSimpleYaml(source) ?? readFullYaml(source, problems);
}

/** The value with every scalar as the text that was typed, for a schema to interpret. */
export function toValue(yaml: YamlValue): Value {
  return convert(yaml, (scalar) => scalar.text);
}

/** The value with YAML's own numbers and booleans, for keys that no schema describes. */
export function toTypedValue(yaml: YamlValue): Value {
  return convert(yaml, typedScalar);
}

function convert(yaml: YamlValue, scalar: (yaml: YamlScalar) => Value): Value {
  if (yaml.kind === 'scalar') return yaml.isNull ? null : scalar(yaml);
  if (yaml.kind === 'list') return yaml.items.map((item) => convert(item, scalar));
  return new Map(yaml.entries.map(({ key, value }) => [key, convert(value, scalar)]));
}

/** Digits after a leading zero or a plus are a postcode or a telephone number, and stay text. */
function typedScalar({ text, isQuoted }: YamlScalar): Value {
  if (isQuoted || /^(\+|-?0\d)/.test(text)) return text;
  if (/^(true|True|TRUE|false|False|FALSE)$/.test(text)) return text.toLowerCase() === 'true';
  if (/^-?\d+$/.test(text)) return integer(BigInt(text));
  const number = toNumber(text);
  return number !== null && Number.isFinite(number) ? number : text;
}
