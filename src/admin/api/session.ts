import type { Node } from '../../graph/entity.ts';
import { type EntityType, isA } from '../../schema/schema.ts';
import { describeType } from '../describe-type.ts';
import { allowsCode } from '../host.ts';
import { edits, rightsOn } from '../type-rights.ts';
import type { Session } from '../wire/session.ts';
import type { Call, Endpoint } from './endpoint.ts';

/** Who is asking, and what they may work on. */
export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'session', guard: 'user', answer: describeSession },
];

function describeSession({ scope, exchange }: Call): Session {
  const { data, engine } = scope;
  const { base, timeZone, locales, values } = engine.settings;
  const user = data.user as Node;
  const { isAdmin } = data.rights;
  const eMail = user.stored('eMail') as string | null;
  const isOpen = (type: EntityType): boolean =>
    !type.relationship && !isA(type, 'DOMNode') && Object.values(rightsOn(data, type)).includes(true);
  const types = [...data.schema.types.values()].filter(isOpen);
  return {
    user: { id: user.id, name: String(user.stored('name') ?? eMail ?? user.id), eMail, isAdmin },
    mayCode: isAdmin && allowsCode(engine),
    mayEditFiles: types.some((type) => isA(type, 'AbstractFile') && edits(data, type)),
    site: {
      title: scope.text(values.get('title') ?? null) || exchange.url.hostname,
      base,
      timeZone,
      locales,
    },
    types: types.map((type) => describeType(scope, type)),
  };
}
