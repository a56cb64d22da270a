import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { loadSite } from '../core.ts';
import { CorbelError } from '../problems/error.ts';
import { errorsIn } from '../problems/problem.ts';
import type { EntityType } from '../schema/schema.ts';
import { listFileSchema, nodeFileSchema } from '../structure/json-schema/data-files.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { shippedSchemas, yamlFiles } from './editor-settings.ts';
import { printProblem } from './report.ts';

const FOLDER = '.vscode/corbel';
const SETTINGS = '.vscode/settings.json';

/** `corbel schema completions`: writes a JSON Schema for each type's data files, and names them in the settings. */
export async function writeCompletions(flags: GlobalFlags & { dir: string }): Promise<void> {
  const site = await loadSite(flags.dir, { ...(await readOptions(flags.dir, flags)), store: 'read' });
  try {
    for (const error of errorsIn(site.problems)) printProblem(error);
    const { schema } = site.engine.graph;
    const declared = new Set(schema.definition.types.map(({ name }) => name));
    const types = [...schema.types.values()].filter((type) => declared.has(type.name) && !type.relationship);
    const data = relative(resolve(flags.dir), join(site.layout.contentDir, 'data')).split(sep).join('/');
    const written = writeSchemas(flags.dir, types, data);
    console.log(`Wrote the JSON Schemas of ${types.length} types to ${join(flags.dir, FOLDER)}.`);
    addToSettings(join(flags.dir, SETTINGS), written);
  } finally {
    await site.close();
  }
}

/** Gives the files that each schema describes. */
function writeSchemas(dir: string, types: EntityType[], data: string): Record<string, string[]> {
  const schemas = types.flatMap((type) => [
    { name: `${type.name}.node.json`, schema: nodeFileSchema(type), stem: `${data}/${type.name}/*` },
    { name: `${type.name}.list.json`, schema: listFileSchema(type), stem: `${data}/${type.name}` },
  ]);
  const folder = join(dir, FOLDER);
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder)) if (/\.(node|list)\.json$/.test(name)) rmSync(join(folder, name));
  for (const { name, schema } of schemas) writeJson(join(folder, name), schema);
  return Object.fromEntries(schemas.map(({ name, stem }) => [`./${FOLDER}/${name}`, yamlFiles(stem)]));
}

function addToSettings(path: string, written: Record<string, string[]>): void {
  const ours = { ...shippedSchemas(), ...written };
  const settings = existsSync(path) ? parseSettings(readFileSync(path, 'utf8')) : {};
  if (!settings) {
    throw new CorbelError('bad-settings', `"${path}" is not plain JSON, so it was left as it is`, {
      hint: `Add this to it yourself: "yaml.schemas": ${JSON.stringify(ours)}`,
    });
  }
  const kept = Object.entries(settings['yaml.schemas'] ?? {}).filter(
    ([key]) => !key.startsWith(`./${FOLDER}/`),
  );
  writeJson(path, { ...settings, 'yaml.schemas': { ...ours, ...Object.fromEntries(kept) } });
}

/** Undefined also for settings with comments, which writing would lose. */
function parseSettings(text: string): { 'yaml.schemas'?: object } | undefined {
  try {
    const parsed: unknown = JSON.parse(text.trim() || '{}');
    return parsed && typeof parsed === 'object' && !Array.isArray(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}

function writeJson(path: string, value: object): void {
  writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`);
}
