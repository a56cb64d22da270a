import type { PrintedMap } from '../../../deployment/schema/print.ts';
import { mapOf, type PrintedFields } from '../../../deployment/schema/print-values.ts';
import { UNIQUE_MODES } from '../../../schema/definitions.ts';
import { ensureMap, mapAt } from '../declarations.ts';
import type { XmlElement } from './elements.ts';
import type { SettingsReader } from './read-settings.ts';
import type { ExportTree } from './tree.ts';

const PLAIN_TYPES = new Map(
  Object.entries({
    ...{ String1024: 'String', Text: 'String', HTML: 'Markdown', Number: 'Integer', LargeNumber: 'Long' },
    ...{ Float: 'Double', Double: 'Double', Date: 'Date', DateTime: 'Date', Boolean: 'Boolean' },
    ...{ SelectOne: 'String', SelectMany: 'String' },
  }),
);
const DATA_TYPES = [...PLAIN_TYPES.keys(), 'DateRange', 'DateTimeRange', 'Binary', 'Reference'];

/** A `<property>` as the keys of a schema file, with its multiplicity spelled out. */
export function readProperty(element: XmlElement, tree: ExportTree, settings: SettingsReader): PrintedMap {
  const dataType = element.choice('dataType', DATA_TYPES);
  if (!dataType)
    throw element.error(`the property ${element.get('name')} has no dataType`, 'Add one, such as Text.');
  const unique = element.choice('uniqueMode', ['none', ...UNIQUE_MODES]);
  const definition = mapOf({
    ...kindOf(element, dataType, tree),
    unique: unique === 'none' ? undefined : unique === 'derivedTypes' || unique,
    ...Object.fromEntries(settings.of(element)),
    overrideAcl: element.flag('overrideACL') === false ? false : undefined,
  });
  const note = noteOn(dataType, element.get('refList'));
  if (note) settings.note(element, `${element.get('name')} ${note[0]}`, note[1]);
  if (dataType.startsWith('Select') && element.get('refList'))
    ensureMap(definition, 'options').set('SELECTLIST', element.get('refList') ?? '');
  return definition;
}

function kindOf(element: XmlElement, dataType: string, tree: ExportTree): PrintedFields {
  if (dataType === 'Binary') return { to: 'File' };
  if (dataType === 'Reference')
    return { to: element.get('corbelRefType') ?? tree.typeName(element.nameIn('refType')) };
  if (!dataType.endsWith('Range')) return { type: PLAIN_TYPES.get(dataType) };
  return { type: 'Group', properties: mapOf({ from: mapOf({ type: 'Date' }), to: mapOf({ type: 'Date' }) }) };
}

function noteOn(dataType: string, list = ''): [string, string?] | undefined {
  if (dataType === 'HTML') return ['is HTML, and becomes Markdown, which may hold HTML'];
  if (dataType === 'Binary') return ['is a Binary, and becomes a link to a File'];
  if (dataType.endsWith('Range')) return [`is a ${dataType}, and becomes a group of "from" and "to"`];
  if (!dataType.startsWith('Select')) return undefined;
  const hint = 'Give it the type Enum, with the items as its format.';
  return [
    `chooses from the select list "${list}", whose items are not in the file, and becomes a String`,
    hint,
  ];
}

/** Fits the settings of a definition or an assignment to what `property`, or a `<group>`, has become. */
export function fitToType(own: PrintedMap, property: XmlElement, settings: SettingsReader): PrintedMap {
  const dataType = property.choice('dataType', DATA_TYPES);
  const options = mapAt(own, 'options');
  if (!PLAIN_TYPES.has(dataType ?? '') && options.has('MULTILANG')) {
    if (options.get('MULTILANG') === true)
      settings.note(
        property,
        `${property.get('name')} is a group or link here, and has one value for all languages`,
      );
    options.delete('MULTILANG');
  }
  if (!dataType) return own;
  const drop = (key: string): void => {
    if (own.has(key)) settings.note(property, `${property.get('name')} cannot keep ${key}: ${own.get(key)}`);
    own.delete(key);
  };
  const isDate = /^\d{4}-\d\d-\d\d(T|$)/.test(String(own.get('default')));
  if (!PLAIN_TYPES.has(dataType)) drop('unique');
  if (!PLAIN_TYPES.has(dataType) || dataType.startsWith('Select') || (dataType.startsWith('Date') && !isDate))
    drop('default');
  if (dataType === 'SelectMany' && own.has('multiplicity'))
    own.set('multiplicity', `${String(own.get('multiplicity')).startsWith('0') ? 0 : 1}..N`);
  return own;
}
