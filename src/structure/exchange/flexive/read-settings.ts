import { isSameData } from '../../../deployment/edit/data.ts';
import type { Printed, PrintedMap } from '../../../deployment/schema/print.ts';
import { mapOf, unlessEmpty } from '../../../deployment/schema/print-values.ts';
import type { Problems } from '../../../problems/problems.ts';
import { formatMultiplicity, parseMultiplicity } from '../../../schema/multiplicity.ts';
import { optionKey } from '../../../schema/options.ts';
import { mapAt } from '../declarations.ts';
import type { XmlElement } from './elements.ts';
import { DEFAULT_ACL, EXTRAS_OPTION, NAME_OPTION } from './vocabulary.ts';

/** The options that fleXive's editor gives every property, switched off. */
const PREFILLED = ['HTML.EDITOR', 'MULTILINE', 'SEARCHABLE', 'SHOW.OVERVIEW', 'MULTILANG'];
const FLAGS = [...PREFILLED, 'REFERENCE.SELECTONE', 'SELECTMANY.CHECKBOXES', 'FULLTEXT', 'IN_UPPERCASE'];

/** Reads the settings that assignments and definitions have in common, as the keys of a schema file. */
export class SettingsReader {
  readonly #problems: Problems;
  readonly #language: string | undefined;

  /** Of a text in several languages, that in `language` is taken, or else that in its default language. */
  constructor(problems: Problems, language: string | undefined) {
    this.#problems = problems;
    this.#language = language;
  }

  /** Warns of something that does not arrive as it is. */
  note(element: XmlElement, message: string, hint?: string): void {
    this.#problems.warn('not-imported', message, element.location, hint);
  }

  of(element: XmlElement): PrintedMap {
    const [acl, count] = [element.get('acl'), element.get('defaultMultiplicity')];
    return mapOf({
      multiplicity: multiplicityOf(element),
      defaultMultiplicity: count === '1' ? undefined : count,
      label: this.text(element.child('label')),
      hint: this.text(element.child('hint')),
      default: this.text(element.child('defaultValue')),
      enabled: element.flag('enabled') === false ? false : undefined,
      mode: element.choice('mode', ['anyOf', 'oneOf']),
      acl: acl === DEFAULT_ACL ? undefined : acl,
      options: this.options(element),
    });
  }

  text(element: XmlElement | undefined): string | undefined {
    if (!element || element.flag('empty')) return undefined;
    const texts = element.all('d').filter((one) => one.text !== '' && !one.flag('empty'));
    const inLanguage = (language?: string) => texts.find((one) => language && one.get('l') === language);
    const taken = inLanguage(this.#language) ?? inLanguage(element.get('dl')) ?? texts[0];
    for (const other of texts.filter(({ text }) => text !== taken?.text)) {
      const message = `the ${element.name} "${other.text}" (${other.get('l')}) is left out for "${taken?.text}"`;
      this.note(other, message, 'A schema has one text for all languages.');
    }
    return taken?.text ?? (element.children.length === 0 && element.text.trim() ? element.text : undefined);
  }

  options(holder: XmlElement): PrintedMap | undefined {
    const options: PrintedMap = new Map();
    for (const row of holder.child('options')?.all('option') ?? []) {
      const [key, text = ''] = [optionKey(row.get('key') ?? ''), row.get('value')];
      if (row.flag('set') === false || key === NAME_OPTION || key === EXTRAS_OPTION) continue;
      const value = FLAGS.includes(key) && /^[01]$/.test(text) ? text === '1' : text;
      if (!key || !text.trim() || options.has(key))
        this.note(row, `the option "${key}" is blank or repeated, and is left out`);
      else options.set(key, row.flag('overridable') === false ? mapOf({ value, overridable: false }) : value);
    }
    return unlessEmpty(options);
  }

  /** What an assignment sets otherwise than its definition, as far as that allows it. */
  overrides(assignment: XmlElement, definition: PrintedMap): PrintedMap {
    const usual = (key: string): Printed | undefined =>
      definition.get(key) ?? { multiplicity: '0..1', mode: 'anyOf' }[key];
    const own = this.of(assignment);
    if (definition.get('overrideAcl') === false) own.delete('acl');
    const [options, given] = [mapAt(own, 'options'), mapAt(definition, 'options')];
    const settingOf = (option: Printed | undefined) => (option instanceof Map ? option.get('value') : option);
    for (const [key, option] of options) {
      const isSame = isSameData(settingOf(option), settingOf(given.get(key)));
      if (!isSame && !(given.get(key) instanceof Map)) continue;
      if (!isSame)
        this.note(assignment, `the option ${key} is not overridable, so the definition's value holds`);
      options.delete(key);
    }
    if (options.size === 0) own.delete('options');
    return new Map([...own].filter(([key, value]) => !isSameData(value, usual(key))));
  }
}

function multiplicityOf(element: XmlElement): string | undefined {
  const text = element.get('multiplicity');
  if (text === undefined) return undefined;
  const multiplicity = parseMultiplicity(text);
  if (multiplicity) return formatMultiplicity(multiplicity);
  throw element.error(`"${text}" is no multiplicity`, 'Write the least and the most, as in 0..1 or 2..N.');
}

/** A definition as a person would write it: with `notNull` and a list type, and without what is usual. */
export function inShort(definition: PrintedMap): PrintedMap {
  const { min, max } = parseMultiplicity(String(definition.get('multiplicity'))) ?? { min: 0, max: 1 };
  if (min <= 1 && (max === 1 || (max === Infinity && definition.has('to')))) {
    definition.delete('multiplicity');
    if (max > 1) definition.set('many', true);
    if (min > 0) definition.set('notNull', true);
  } else if (min <= 1 && max === Infinity && definition.has('type')) {
    definition.delete('multiplicity');
    definition.set('type', `${definition.get('type')}[]`);
    if (min > 0) definition.set('notNull', true);
  }
  if (definition.get('mode') === 'anyOf') definition.delete('mode');
  const options = new Map(
    [...mapAt(definition, 'options')].filter(([key, value]) => value !== false || !PREFILLED.includes(key)),
  );
  if (options.size > 0) definition.set('options', options);
  else definition.delete('options');
  return definition;
}
