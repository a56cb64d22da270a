import type { FormValue } from '../../wire/form.ts';
import type { NodeSummary } from '../../wire/lists.ts';
import type { PropertyInfo } from '../../wire/session.ts';
import { describeBytes } from '../fields/bytes-input.tsx';
import { languageName } from '../fields/languages.ts';
import { at, isBlank, isRecord, textOf } from '../fields/values.ts';

/** A value as plain lines, for comparing. */
export function valueText(field: PropertyInfo, value: FormValue, linked: Map<string, NodeSummary>): string {
  if (Array.isArray(value))
    return value.map((item) => valueText(field, item, linked)).join(field.children ? '\n\n' : '\n');
  if (isRecord(value)) {
    const lines = Object.keys(value)
      .filter((key) => !isBlank(at(value, key)))
      .map((key) => {
        const { label, field: inner } = partOf(field, key);
        return `${label}: ${valueText(inner, at(value, key), linked).replaceAll('\n', '\n  ')}`;
      });
    return lines.join('\n');
  }
  if (field.type === 'Boolean') return value ? 'On' : 'Off';
  if (!value) return '';
  if (field.isSecret) return value === true ? 'Set' : 'A new value';
  if (field.target) return linked.get(textOf(value))?.title ?? 'Another item';
  return field.type === 'Byte[]' ? describeBytes(textOf(value)) : textOf(value);
}

/** What a key within a value stands for: a child of a group, or a language. */
export function partOf(field: PropertyInfo, key: string): { label: string; field: PropertyInfo } {
  const child = field.children?.find(({ name }) => name === key);
  return { label: child?.label ?? languageName(key), field: child ?? field };
}
