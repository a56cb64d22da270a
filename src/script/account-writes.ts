import { principalsOf } from '../access/viewer.ts';
import { NAMED_BY_VISITOR } from '../access/visitor-names.ts';
import { type Entity, Node } from '../graph/entity.ts';
import { HIDDEN } from '../schema/property-types/password.ts';
import { isA } from '../schema/schema.ts';
import type { ValueMap } from '../values/value.ts';
import { checkChosenPassword } from './account-settings.ts';
import type { Run } from './run.ts';

/** Before a user or group is written: checks the length of one's own password, and notes who chose a name. */
export function beforeAccountWrite({ request, engine }: Run, entity: Entity, input: ValueMap): void {
  if (!isA(entity.type, 'Principal')) return;
  const asker = engine.graph.get(request?.session?.userId ?? '');
  const password = entity === asker ? input.get('password') : undefined;
  if (password && password !== HIDDEN) checkChosenPassword(engine.settings.accounts, String(password));
  if (!input.has('name') || input.get('name') === entity.stored('name') || entity.home?.kind === 'file')
    return;
  const isAdmin =
    asker instanceof Node && [...principalsOf(asker)].some((each) => each.stored('isAdmin') === true);
  engine.graph.set(entity, NAMED_BY_VISITOR, request?.session && !isAdmin ? true : null);
}
