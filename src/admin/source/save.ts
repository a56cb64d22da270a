import type { FileEdit } from '../../deployment/write/plan.ts';
import { commitEdits } from '../../git/index.ts';
import { CorbelError } from '../../problems/error.ts';
import { applyEdits, confirmEdits } from '../../store/disk/content-edits.ts';
import { notSaved } from '../../store/errors.ts';
import type { ValueMap } from '../../values/value.ts';
import type { Call } from '../api/endpoint.ts';
import { hostOf } from '../host.ts';
import type { Objection } from '../wire/source.ts';
import { objectionsTo, withEdits } from './trial.ts';

/** Writes all edits or none, commits them, and has the site read its files again. */
export function saveEdits({ exchange: { site }, scope }: Call, edits: FileEdit[], message: string): void {
  if (site.options.store === 'read')
    throw new CorbelError('read-only-site', 'nothing was saved, because the site is open for reading', {
      status: 503,
    });
  const due = confirmEdits(edits, site.projectDir).filter(({ content, expected }) =>
    content && expected ? !content.equals(expected) : content !== expected,
  );
  try {
    if (site.store.isShared) site.store.saveFiles(due);
    else applyEdits(due);
  } catch (error) {
    throw notSaved(error);
  }
  commitEdits(site.engine, due, message, scope.data.user);
  hostOf(site.engine).reload?.();
}

/** Saves edits, or gives their refusal if they would break the site and the request does not say `force`. */
export function saveUnlessBroken(
  call: Call,
  input: ValueMap,
  edits: FileEdit[],
  message: string,
): Response | undefined {
  const { site } = call.exchange;
  const problems =
    input.get('force') === true ? [] : withEdits(site, edits, (trial) => objectionsTo(site, trial));
  if (problems.length === 0) {
    saveEdits(call, edits, message);
    return undefined;
  }
  const objection: Objection = {
    reason: 'would-break',
    message: 'this change would break the site',
    problems,
  };
  return Response.json(objection, { status: 422 });
}
