import { stringifyJson } from '../../formats/json.ts';
import { evaluatePath, parseXml, type XmlNode, xmlToValue } from '../../formats/xml.ts';
import { double, Opaque, type Value } from '../../values/value.ts';
import { BadArguments, type Topic } from '../function.ts';
import { softly } from './plain-arguments.ts';

/** A document or one of its nodes. It prints as its text content. */
class XmlValue extends Opaque {
  readonly node: XmlNode;

  constructor(node: XmlNode) {
    super();
    this.node = node;
  }

  toText(): string {
    return evaluatePath(this.node, '.', 'evaluateString');
  }
}

const nodesAt = (node: XmlNode, path: string): XmlValue[] =>
  evaluatePath(node, path, 'select').map((found) => new XmlValue(found));

const RESULT_TYPES = new Map<string, (node: XmlNode, path: string) => Value>([
  ['STRING', (node, path) => evaluatePath(node, path, 'evaluateString')],
  ['NUMBER', (node, path) => double(evaluatePath(node, path, 'evaluateNumber'))],
  ['BOOLEAN', (node, path) => evaluatePath(node, path, 'evaluateBoolean')],
  ['NODE', (node, path) => nodesAt(node, path)[0] ?? null],
  ['NODESET', nodesAt],
]);

/** Reading XML. */
export const xmlTopic: Topic = {
  title: 'XML',
  functions: [
    {
      name: 'xml',
      params: 'text',
      summary: 'The parsed document, for `xpath`. The text must be well-formed and have no DOCTYPE.',
      onNull: 'null',
      run: (scope, text) => (text === '' ? '' : softly('', () => new XmlValue(parseXml(scope.text(text))))),
    },
    {
      name: 'xpath',
      params: "document, path, type = 'STRING'",
      summary:
        'The result of an XPath 1.0 expression as a `STRING`, `NUMBER`, `BOOLEAN`, `NODE` or `NODESET`. A node prints as its text and can be the start of another path.',
      onNull: 'null',
      run(scope, document, path, type = 'STRING') {
        if (document === '') return '';
        if (!(document instanceof XmlValue)) throw new BadArguments('the document must come from xml()');
        const evaluate = RESULT_TYPES.get(scope.text(type).toUpperCase());
        if (!evaluate)
          throw new BadArguments(`the type must be one of ${[...RESULT_TYPES.keys()].join(', ')}`);
        return softly(null, () => evaluate(document.node, scope.text(path)));
      },
    },
    {
      name: 'fromXml',
      params: 'text',
      returns: 'String',
      summary:
        'XML as JSON text for `fromJson`: attributes and child elements are keys, repeated ones give arrays, and text beside them stands under `content`. Numerals and booleans lose their quotes.',
      onNull: 'empty',
      run: (scope, text) =>
        text === '' ? '' : softly('', () => stringifyJson(xmlToValue(parseXml(scope.text(text))), scope)),
    },
  ],
};
