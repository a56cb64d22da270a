import { parseJson } from '../../../formats/json.ts';
import { Problems } from '../../../problems/problems.ts';
import { type Declarations, SHARED } from '../declarations.ts';
import { applyExtra, readExtras } from '../extras.ts';
import type { Incoming, Reading } from '../incoming.ts';
import { checkTypeCount } from '../limits.ts';
import { setFrom } from '../origins.ts';
import { readElements, type XmlElement } from './elements.ts';
import { AssignmentReader } from './read-assignments.ts';
import { SettingsReader } from './read-settings.ts';
import { readType } from './read-type.ts';
import { ExportTree, optionIn } from './tree.ts';
import { EXTRAS_OPTION } from './vocabulary.ts';

const UNKNOWN_TO_FLEXIVE = [
  ...['description', 'abstract', 'public', 'authenticated', 'visibleAlways', 'storage', 'tags', 'grants'],
  ...['api', 'multipleAcls', 'options', 'views', 'methods'],
];

/** Reads an XML export of fleXive, or one that Corbel wrote. */
export function readFlexive({ source, existing, problems, language }: Reading): Incoming {
  const root = readElements(source);
  if (root.name !== 'export' && root.name !== 'type')
    throw root.error(
      `<${root.name}> is no structure export`,
      'Import a file that starts with <export> or <type>.',
    );
  const isOwn = root.get('corbel') !== undefined;
  // Extras are about the file as it reads by itself, and they restore what the notes would be about.
  const [site, notes] = isOwn ? [new Map(), new Problems()] : [existing, problems];
  const types = root.name === 'type' ? [root] : root.all('type');
  checkTypeCount(types.length, root.location);
  const tree = new ExportTree(types, site);
  const settings = new SettingsReader(notes, language);
  const assignments = new AssignmentReader(tree, settings, existing);
  const declarations: Declarations = new Map();
  for (const type of tree.named.values())
    setFrom(declarations, type.name, readType(type, { tree, settings, assignments }), type.element.location);
  if (assignments.shared.size > 0) setFrom(declarations, SHARED, assignments.shared, root.location);
  for (const other of root.name === 'export' ? root.children.filter(({ name }) => name !== 'type') : [])
    problems.warn('not-imported', `<${other.name}> is no structure, and is left out`, other.location);

  const restore = (holder: XmlElement | undefined, key: string): void => {
    const json = holder?.get(key);
    if (!holder || !json) return;
    const { location } = holder;
    for (const extra of readExtras(parseJson(json, { locate: () => location }), location))
      applyExtra(declarations, extra, location, problems);
  };
  for (const { element } of tree.assignments.values()) restore(optionIn(element, EXTRAS_OPTION), 'value');
  for (const holder of new Set([...types, root])) restore(holder, 'corbel');
  return { declarations, keeps: isOwn ? [] : UNKNOWN_TO_FLEXIVE };
}
