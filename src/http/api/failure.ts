import { STATUS_CODES } from 'node:http';
import type { Handle } from '../../access/handle.ts';
import { type CorbelError, type Fault, locateError } from '../../problems/error.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { isRefusedSignIn } from '../accounts/authenticate.ts';
import type { Exchange } from '../exchange.ts';

const IN_GENERAL = new Map([
  [403, 'this is not allowed'],
  [409, 'the content was changed elsewhere in the meantime, so nothing was saved'],
  [422, 'a script of the site failed'],
]);

/** The status and error envelope for anything thrown. A failure that is not the client's own is logged. */
export function describeFailure(exchange: Exchange, thrown: unknown): { status: number; body: ValueMap } {
  const error = locateError(thrown, undefined);
  const isUnexpected = error.code === 'cannot-decrypt' || (error.code === 'failed' && !error.location);
  const status = isUnexpected ? 500 : error.status;
  const { data } = exchange.scope('api');
  const isMeantForClient =
    error.code === 'assertion-failed' || error.faults.length > 0 || isRefusedSignIn(error);
  // These name files of the server, and the report of a changed one has the site read it again.
  const isAboutFiles = error.code === 'file-changed' || !!error.location;
  if (isMeantForClient || (status < 500 && !isAboutFiles))
    return { status, body: envelope(refusal(data, error)) };

  exchange.site.engine.report(error.toProblem());
  const general = IN_GENERAL.get(status) ?? STATUS_CODES[status] ?? 'the request failed';
  // This one is written for whoever tried to save, and has the paths in its hint.
  const message = error.code === 'not-saved' ? error.message : general;
  const rest = status === 500 ? { error: message } : { errors: [] };
  return { status, body: envelope({ code: status, message, ...rest }) };
}

function refusal(data: Handle, error: CorbelError): Record<string, unknown> {
  const { status: code, message, hint } = error;
  if (error.code === 'forbidden') {
    // A cascade can be stopped by a node that the viewer does not know of.
    const namesStranger = message.match(/[0-9a-f]{32}/g)?.some((id) => isUnreadable(data, id));
    return { code, message: namesStranger ? IN_GENERAL.get(403) : message, errors: [] };
  }
  const faults = error.faults.map((fault) => withoutStrangers(data, fault));
  return {
    code,
    message: faults.some((fault) => !message.includes(fault.message)) ? summary(faults) : message,
    hint: error.code === 'assertion-failed' ? undefined : hint,
    errors: faults.map(({ type, property, token, message, detail, value, keys, existingNodeUuid }) =>
      envelope({ type, property, token, detail, value, keys, existingNodeUuid, message }),
    ),
  };
}

function summary(faults: Fault[]): string {
  return faults.map((fault) => fault.message).join('; ');
}

/** A privileged script may have written the node, and then the clash must not show its values. */
function withoutStrangers(data: Handle, fault: Fault): Fault {
  if (fault.token !== 'already_taken') return fault;
  if (fault.existingNodeUuid && !data.byId(fault.existingNodeUuid)) {
    const { existingNodeUuid: _unreadable, ...rest } = fault;
    return withoutStrangers(data, rest);
  }
  const { type, property, keys, token, detail } = fault;
  if (typeof detail !== 'string' || !isUnreadable(data, detail)) return fault;
  const message = `the ${property ?? keys?.join(' and ')} of a ${type} is taken`;
  return { type, token, message, ...(property && { property }), ...(keys && { keys }) };
}

function isUnreadable(data: Handle, id: string): boolean {
  return !!data.graph.get(id) && !data.byId(id);
}

function envelope(fields: Record<string, unknown>): ValueMap {
  return new Map(Object.entries(fields).filter(([, value]) => value != null) as [string, Value][]);
}
