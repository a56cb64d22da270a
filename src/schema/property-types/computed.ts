import { CorbelError } from '../../problems/error.ts';
import type { PropertyDefinition } from '../definitions.ts';
import { hintedType } from '../type-hint.ts';
import type { PropertyType } from './property-type.ts';

export const functionType = computedType('Function', ({ read, write }) =>
  read || write ? undefined : 'a Function needs a `read` or a `write` script',
);

export const cypherType = computedType('Cypher', ({ read }) =>
  read ? undefined : 'a Cypher property needs a query in `format`',
);

/** The number of nodes behind the link property that `format` names. */
export const countType = computedType('Count', ({ format }) =>
  format ? undefined : 'a Count needs the name of a link property in `format`',
);

/** Part of what a link property gives. `format` is its name and the keys to keep; without keys, the ids. */
export const notionType = computedType('Notion', ({ format }) =>
  format ? undefined : 'a Notion needs the name of a link property in `format`',
);

/** A built-in property that follows from others, such as a file's `path`. */
export const derivedType = computedType('Derived', ({ location }) =>
  location ? 'only built-in properties are Derived' : undefined,
);

function computedType(
  name: string,
  lack: (definition: PropertyDefinition) => string | undefined,
): PropertyType {
  return {
    name,
    isComputed: true,
    bind(definition, environment) {
      const message = lack(definition);
      if (message) throw new CorbelError('incomplete-property', message);
      // Queries and JSON treat the result like a stored value of the hinted type.
      const hinted =
        name === 'Function' || name === 'Derived' ? hintedType(definition.typeHint ?? '') : undefined;
      return (
        hinted?.bind({ name: definition.name, type: hinted.name }, environment) ?? { parse: (input) => input }
      );
    },
  };
}
