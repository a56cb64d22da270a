import type { FileEdit } from '../deployment/write/plan.ts';
import type { Change } from '../graph/change.ts';
import type { Node } from '../graph/entity.ts';
import type { Engine } from '../script/engine.ts';
import { describeChanges } from './message.ts';
import { queueOf } from './queue.ts';

/**
 * Commits edits that are on disk already, in the background, if `site.yaml` asks for commits. It never throws:
 * a failure is logged and shows in the admin.
 */
export function commitEdits(engine: Engine, edits: FileEdit[], message: string, user: Node | null): void {
  if (!engine.settings.git.commit || edits.length === 0) return;
  const eMail = identityPart(user?.stored('eMail'));
  const names = user ? [identityPart(user.stored('name')), eMail, 'User'] : ['Anonymous'];
  // Git refuses a name that is all punctuation.
  const author = { name: names.find((name) => /[^\s.,:;"'\\]/.test(name)) as string, eMail };
  queueOf(engine).add(engine, { edits, message: oneLine(message), author, time: new Date() });
}

/** `commitEdits` for a transaction, whose changes give the message. */
export function commitChanges(engine: Engine, edits: FileEdit[], changes: Change[], user: Node | null): void {
  if (engine.settings.git.commit && edits.length > 0)
    commitEdits(engine, edits, describeChanges(changes), user);
}

function identityPart(value: unknown): string {
  return typeof value === 'string' ? oneLine(value.replace(/[<>]/g, '')) : '';
}

function oneLine(text: string): string {
  return [...text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim()].slice(0, 200).join('');
}
