import { createRequire } from 'node:module';
import type { Data, Keys } from '../../../deployment/edit/data.ts';

const LONGEST_INLINE_LIST = 70;

/** Keys as a YAML file, with short lists on one line. */
export function yamlText(keys: Keys): string {
  if (keys.size === 0) return '';
  const { Document, isScalar, visit }: typeof import('yaml') = createRequire(import.meta.url)('yaml');
  const document = new Document(keys, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_key, list) {
      list.flow = list.items.every(isScalar) && list.items.join().length <= LONGEST_INLINE_LIST;
    },
    // Reading a file evens out line ends, and takes these lines for an unresolved merge.
    Scalar(_key, scalar) {
      if (/\r|^(<{7}|={7}|>{7}|---)/m.test(String(scalar.value))) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  const options = { lineWidth: 0, flowCollectionPadding: false, doubleQuotedMinMultiLineLength: Infinity };
  return document.toString(options);
}

/** Keys from an object, without those that are undefined. */
export function keysOf(object: Record<string, Data | undefined>): Keys {
  return new Map(Object.entries(object).filter((entry): entry is [string, Data] => entry[1] !== undefined));
}
