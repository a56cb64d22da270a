import { CORBEL_TYPES } from '../../deployment/structr/schema/stock.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import type { SchemaDefinition } from '../../schema/definitions.ts';
import { detachTypes } from './detach.ts';
import { writeFlexive } from './flexive/write.ts';
import type { Loss } from './loss.ts';
import { SCRIPT_DEFAULTS, type ScriptOptions } from './script/options.ts';
import { writeScript } from './script/write.ts';
import { selectTypes } from './select.ts';
import { writeStructrFile } from './structr-file.ts';
import { type Summary, summarize } from './summary.ts';

export const FORMATS = ['xml', 'json', 'ts'] as const;
export type SchemaFormat = (typeof FORMATS)[number];

/** What to export. The options of `ScriptOptions` count for `ts` only. */
export interface ExportOptions extends Partial<ScriptOptions> {
  format: SchemaFormat;
  /** Default: all. */
  types?: string[] | undefined;
  /** False copies traits and shared definitions into the types, and leaves out links to others. Default true. */
  dependencies?: boolean | undefined;
}

/** An export. It is plain JSON. */
export interface SchemaExport {
  text: string;
  summary: Summary;
  /** What fleXive or Structr will not understand, or what the options leave out of a script. */
  losses: Loss[];
}

/** Writes types as fleXive's XML, Structr's `schema.json` or a script. Labels count as being in `language`. */
export function exportDefinition(
  whole: SchemaDefinition,
  options: ExportOptions,
  language = 'en',
): SchemaExport {
  const { format, types = [], dependencies = true } = options;
  if (!FORMATS.includes(format))
    throw new CorbelError('bad-format', `there is no format "${format}"`, {
      hint: chooseFrom(String(format), FORMATS),
    });
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const script: ScriptOptions = { ...SCRIPT_DEFAULTS, ...Object.fromEntries(given) };
  let [schema, losses] = [selectTypes(whole, types), [] as Loss[]];
  if (format === 'ts') [schema, losses] = chooseSystemTypes(whole, types, script.systemTypes);
  if (!dependencies) {
    const named = schema.types
      .map(({ name }) => name)
      .filter((name) => types.length === 0 || types.includes(name));
    const detached = detachTypes(whole, named);
    schema = selectTypes({ ...detached.schema, functions: schema.functions });
    losses.push(...detached.losses);
  }
  const writers = {
    xml: () => writeFlexive(schema, language),
    json: () => writeStructrFile(schema),
    ts: () => writeScript(schema, script),
  };
  const written = writers[format]();
  const summary = summarize(schema);
  if (format === 'ts' && !script.scripts) summary.scripts = [];
  return { text: written.text, summary, losses: [...losses, ...written.losses] };
}

/** What a schema adds to built-in types is part of a script only if it is asked for, or needed. */
function chooseSystemTypes(
  whole: SchemaDefinition,
  names: string[],
  isOn: boolean,
): [SchemaDefinition, Loss[]] {
  const all = selectTypes(whole);
  const [system, others] = [true, false].map((wanted) =>
    all.types.map(({ name }) => name).filter((name) => CORBEL_TYPES.has(name) === wanted),
  ) as [string[], string[]];
  if (isOn)
    return [
      { ...selectTypes(whole, names.length > 0 ? [...system, ...names] : []), shared: all.shared ?? [] },
      [],
    ];
  if (names.length > 0) return [selectTypes(whole, names), []];
  const chosen = others.length > 0 ? selectTypes(whole, others) : { types: [], relationships: [] };
  const left = system.filter((name) => !chosen.types.some((type) => type.name === name));
  const what = 'what the schema adds to this built-in type is left out, unless system types are included';
  return [
    { ...all, types: chosen.types, relationships: chosen.relationships },
    left.map((where) => ({ where, what })),
  ];
}
