import type { Problems } from '../problems/problems.ts';
import type { PropertyDefinition } from './definitions.ts';
import { type Codec, Rejection } from './property-types/property-type.ts';

/** The most characters that the option `MAXLENGTH` allows. Undefined for no limit, which 0 means too. */
export function maxLengthOf({ options }: PropertyDefinition): number | undefined {
  const text = options?.MAXLENGTH?.value.trim() ?? '';
  return (/^\d+$/.test(text) && Number(text)) || undefined;
}

/** A codec that also checks the length of a text, if the definition limits it. */
export function withMaxLength(codec: Codec, definition: PropertyDefinition, problems: Problems): Codec {
  const option = definition.options?.MAXLENGTH;
  if (option && !/^\s*\d*\s*$/.test(option.value)) {
    const message = `the option MAXLENGTH must be a whole number, but is "${option.value}"`;
    problems.error(
      'bad-option',
      message,
      option.location ?? definition.location,
      'Write a number of characters.',
    );
  }
  const limit = maxLengthOf(definition);
  if (!limit) return codec;
  return {
    ...codec,
    check(stored) {
      codec.check?.(stored);
      const length = typeof stored === 'string' && stored.length > limit ? [...stored].length : 0;
      if (length <= limit) return;
      throw new Rejection('too_long', `may have ${limit} characters, but has ${length}`, { detail: limit });
    },
  };
}
