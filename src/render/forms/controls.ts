import { Parser } from 'htmlparser2';

/** An `input`, `textarea`, `select` or `button` that a browser sends, as found in finished HTML. */
export interface Control extends Tag {
  name: string;
  /** The `type` of an input; else `textarea`, `select` or `submit`. */
  type: string;
  options: Tag[];
}

/** An element with its offsets: the start tag runs from `start` to `inside`, and the content on to `end`. */
export interface Tag {
  tag: string;
  attributes: Map<string, string>;
  text: string;
  start: number;
  inside: number;
  end: number;
}

/** How a field's posted texts are to be read. A `flag` is a lone checkbox without a value. */
export type FieldKind =
  'text' | 'password' | 'number' | 'date' | 'flag' | 'choice' | 'list' | 'file' | 'files';

const KINDS = new Map<string, FieldKind>([
  ['password', 'password'],
  ['number', 'number'],
  ['range', 'number'],
  ['date', 'date'],
  ['datetime-local', 'date'],
]);

/** The controls in the inside of a form. They are read from its output, as any component or script may write one. */
export function controlsIn(html: string): Control[] {
  const controls: Control[] = [];
  const open: Tag[] = [];
  const isDisabled = ({ tag, attributes }: Tag): boolean => tag !== 'option' && attributes.has('disabled');
  const parser: Parser = new Parser({
    onopentag(tag, written) {
      const [start, inside] = [parser.startIndex, parser.endIndex + 1];
      const attributes = new Map(Object.entries(written));
      const element = { tag, attributes, text: '', start, inside, end: inside };
      const [name, type] = [attributes.get('name'), typeOf(element)];
      const isSent = name && type && !attributes.has('form') && ![...open, element].some(isDisabled);
      if (isSent) controls.push(Object.assign(element, { name, type, options: [] }));
      const select = controls.at(-1);
      if (tag === 'option' && select && open.includes(select)) select.options.push(element);
      open.push(element);
    },
    ontext(text) {
      const element = open.at(-1);
      if (element) element.text += text;
    },
    onclosetag() {
      const element = open.pop();
      if (element) element.end = Math.max(element.inside, parser.startIndex);
    },
  });
  parser.end(html);
  return controls;
}

/** The fields that some controls make, by name. */
export function fieldsOf(controls: Control[]): Map<string, FieldKind> {
  const byName = new Map<string, Control[]>();
  for (const control of controls) byName.set(control.name, [...(byName.get(control.name) ?? []), control]);
  return new Map(Array.from(byName, ([name, sharing]) => [name, kindOf(sharing)]));
}

function typeOf({ tag, attributes }: Tag): string | undefined {
  if (tag === 'textarea' || tag === 'select') return tag;
  if (tag !== 'input' && tag !== 'button') return undefined;
  const type = attributes.get('type')?.toLowerCase() ?? (tag === 'button' ? 'submit' : 'text');
  return type === 'button' || type === 'reset' ? undefined : type;
}

function kindOf(sharing: Control[]): FieldKind {
  const { type, attributes } = sharing.at(-1) as Control;
  const givers = sharing.filter((control) => !['radio', 'submit', 'hidden'].includes(control.type));
  const isMany = givers.length > 1 || (attributes.has('multiple') && type !== 'email');
  if (sharing.some((control) => control.type === 'password')) return 'password';
  if (type === 'file') return isMany ? 'files' : 'file';
  if (isMany) return 'list';
  if (type === 'checkbox') return attributes.has('value') ? 'choice' : 'flag';
  return KINDS.get(type) ?? 'text';
}
