import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { DataRecord } from '../../values/value.ts';
import type { ValueProperty } from '../schema.ts';
import { Translations } from '../translations.ts';
import { type Codec, type PropertyType, quote, Rejection } from './property-type.ts';

/** Its codec is made from its children, once they are compiled. */
export const groupType: PropertyType = { name: 'Group', hasList: true, bind: () => groupCodec(new Map()) };

/** A link inside a group. Whoever has the graph turns a slug or path into the id that is stored. */
export const referenceType: PropertyType = {
  name: 'Reference',
  hasList: true,
  bind({ to, name }) {
    if (!to)
      throw new CorbelError('incomplete-property', `"${name}" leads nowhere`, {
        hint: 'Write { to: Type }.',
      });
    return {
      parse(input) {
        if (typeof input === 'string') return input;
        throw new Rejection('must_be_a_reference', `must name a ${to}, but is ${quote(input)}`);
      },
    };
  },
};

/** Converts one entry as it stands, without regard to languages, links or an earlier value. */
export function groupCodec(children: Map<string, ValueProperty>): Codec {
  return {
    parse(input, origin) {
      if (!(input instanceof Map))
        throw new Rejection('must_be_a_map', `must be a map, but is ${quote(input)}`);
      const stray = [...input.keys()].find((key) => !children.has(key));
      if (stray !== undefined) {
        const hint = chooseFrom(stray, [...children.keys()]);
        throw new Rejection('unknown_property', `has no property "${stray}"`, { hint });
      }
      const record = new DataRecord();
      for (const [alias, { codec }] of children) {
        const given = input.get(alias) ?? null;
        const value = given === null || given instanceof Translations ? given : codec.parse(given, origin);
        if (value !== null) record.set(alias, value);
      }
      return record;
    },
  };
}
