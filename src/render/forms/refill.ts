import { escapeDoubleQuoted, escapeText } from '../escape/characters.ts';
import type { Control, Tag } from './controls.ts';
import type { Refusal } from './state.ts';

type Edit = [start: number, end: number, html: string];
type Changes = Record<string, string | null>;

const NEVER_FILLED = ['password', 'file', 'hidden', 'submit', 'image'];
const ISO_INSTANT = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)/;

/** The inside of a form with what the visitor typed put back, and with dates in the form that inputs take. */
export function refill(html: string, controls: Control[], refusal: Refusal | undefined): string {
  const seen = new Map<string, number>();
  const edits = controls.flatMap((control) => {
    const index = seen.get(control.name) ?? 0;
    seen.set(control.name, index + 1);
    return refusal ? restore(control, index, refusal) : restart(control, localDate(control));
  });
  let [result, at] = ['', 0];
  for (const [start, end, replacement] of edits) {
    result += html.slice(at, start) + replacement;
    at = end;
  }
  return result + html.slice(at);
}

function restore(control: Control, index: number, { typed, errors }: Refusal): Edit[] {
  const { name, type, attributes } = control;
  const texts = typed.getAll(name);
  const marks: Changes = errors.has(name) && type !== 'hidden' ? { 'aria-invalid': 'true' } : {};
  const chosen = (value: string): string | null => (texts.includes(value) ? '' : null);
  if (type === 'checkbox' || type === 'radio')
    return restart(control, { ...marks, checked: chosen(attributes.get('value') ?? 'on') });
  if (type === 'select') {
    const options = control.options.flatMap((option) =>
      restart(option, { selected: chosen(option.attributes.get('value') ?? collapsed(option.text)) }),
    );
    return [...restart(control, marks), ...options];
  }
  const text = texts[index];
  if (text === undefined || NEVER_FILLED.includes(type)) return restart(control, marks);
  if (type !== 'textarea') return restart(control, { ...marks, value: text });
  // A browser drops a line break that directly follows the start tag.
  const content = escapeText(text).replace(/^\r?\n/, '\n$&');
  return [...restart(control, marks), [control.inside, control.end, content]];
}

function collapsed(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').trim();
}

/** A date prints in the site's zone, but an input shows nothing of a value that names a zone. */
function localDate({ type, attributes }: Control): Changes {
  const [, day, time = ''] = ISO_INSTANT.exec(attributes.get('value') ?? '') ?? [];
  if (!day || !type.startsWith('date')) return {};
  return { value: type === 'date' ? day : day + time.replace(/(?<=:\d\d):00$/, '') };
}

/** Writes a start tag again, if some attributes change. Null removes one. */
function restart({ tag, attributes, start, inside }: Tag, changes: Changes): Edit[] {
  const changed = Object.entries(changes).filter(([name, value]) => (attributes.get(name) ?? null) !== value);
  if (changed.length === 0) return [];
  const written = Array.from(new Map([...attributes, ...changed]), ([name, value]) => {
    if (value === null) return '';
    return value === '' ? ` ${name}` : ` ${name}="${escapeDoubleQuoted(value)}"`;
  });
  return [[start, inside, `<${tag}${written.join('')}>`]];
}
