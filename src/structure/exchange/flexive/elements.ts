import { Parser } from 'htmlparser2';
import { parseXml } from '../../../formats/xml.ts';
import { CorbelError, locateError } from '../../../problems/error.ts';
import type { Location } from '../../../problems/problem.ts';
import type { Snippet } from '../../../problems/snippet.ts';
import { chooseFrom } from '../../../problems/suggest.ts';
import { NAME } from './vocabulary.ts';

const MAX_DEPTH = 64;

/** An element of an imported file, with its place. */
export class XmlElement {
  readonly name: string;
  readonly location: Location;
  readonly children: XmlElement[] = [];
  text = '';
  readonly #attributes: Map<string, string>;

  constructor(name: string, attributes: Map<string, string>, location: Location) {
    this.name = name;
    this.#attributes = attributes;
    this.location = location;
  }

  child(name: string): XmlElement | undefined {
    return this.children.find((child) => child.name === name);
  }

  all(...names: string[]): XmlElement[] {
    return this.children.filter((child) => names.includes(child.name));
  }

  /** An attribute, unless it is missing or empty. */
  get(key: string): string | undefined {
    return this.#attributes.get(key) || undefined;
  }

  flag(key: string): boolean | undefined {
    const choice = this.choice(key, ['true', 'false']);
    return choice && choice === 'true';
  }

  /** An attribute that has to be one of some words, in any case. */
  choice<Word extends string>(key: string, words: readonly Word[]): Word | undefined {
    const text = this.get(key);
    const word = words.find((one) => one.toLowerCase() === text?.toLowerCase());
    if (word || text === undefined) return word;
    throw this.error(`${key} cannot be "${text}"`, chooseFrom(text, words));
  }

  /** An attribute that has to be there, and to be a name. */
  nameIn(key: string): string {
    const text = this.get(key);
    if (text === undefined) throw this.error(`<${this.name}> has no ${key}`, `Add ${key}="…".`);
    if (NAME.test(text)) return text;
    throw this.error(
      `"${text}" cannot be a name`,
      'Start with a letter, and go on with letters, digits and _.',
    );
  }

  error(message: string, hint?: string): CorbelError {
    return new CorbelError('bad-import', message, { location: this.location, hint });
  }
}

/** The root of well-formed XML without a DOCTYPE. */
export function readElements(source: Snippet): XmlElement {
  const top = new XmlElement('', new Map(), source.locate(0));
  const open = [top];
  let attributes = new Map<string, string>();
  const parser: Parser = new Parser(
    {
      onprocessinginstruction(name) {
        if (!name.startsWith('!')) return;
        const details = {
          location: source.locate(parser.startIndex),
          hint: 'Remove it. An export has none.',
        };
        throw new CorbelError('bad-xml', 'a DOCTYPE is not allowed', details);
      },
      onattribute: (name, value) => attributes.set(name, value),
      onopentag(name) {
        const element = new XmlElement(name, attributes, source.locate(parser.startIndex));
        attributes = new Map();
        open.at(-1)?.children.push(element);
        if (open.push(element) > MAX_DEPTH)
          throw element.error(`the XML is nested more than ${MAX_DEPTH} levels deep`);
      },
      ontext(text) {
        (open.at(-1) ?? top).text += text;
      },
      onclosetag: () => open.pop(),
    },
    { xmlMode: true },
  );
  parser.end(source.text);
  checkWellFormed(source);
  return top.children[0] ?? top;
}

/** The parser above knows places and stops early, but it forgives broken markup. */
function checkWellFormed(source: Snippet): void {
  try {
    parseXml(source.text, source.locate);
  } catch (thrown) {
    throw locateError(thrown, source.locate(0));
  }
}
