import { Node } from '../../graph/entity.ts';
import { randomId } from '../../graph/ids.ts';
import { startOf } from '../../problems/problem.ts';
import { fillMailTemplate, HTML_TAG } from '../../render/mail-template.ts';
import { requireType } from '../../schema/lookup.ts';
import { rehearse } from '../../script/rehearsal.ts';
import type { Scope } from '../../script/scope.ts';
import { DataRecord, type ValueMap } from '../../values/value.ts';
import type { Call } from '../api/endpoint.ts';
import { runApart } from '../source/run-apart.ts';
import { readSamples } from '../source/samples.ts';
import type { MailPreview } from '../wire/mail.ts';
import { accountParts } from './account-mails.ts';
import type { MailHome } from './files.ts';
import { keepFrame } from './frames.ts';

/** Fills in an unsaved mail template for the asking user, and keeps nothing. Its problems are in the file `name`. */
export function previewMail(
  call: Call,
  { name, isExported }: MailHome,
  text: string,
  samples: string,
): MailPreview {
  const part = accountParts(call.scope).find((each) => each.name === name)?.part;
  if (part === 'subject') return { frame: null, text: text.trim(), problems: [] };
  const language = part ?? (HTML_TAG.test(text) ? 'html' : 'text');
  const { engine } = call.scope;
  const home = { kind: isExported ? 'export' : 'site', locate: () => startOf(name) } as const;
  const type = requireType(engine.graph.schema, 'MailTemplate');
  const template = new Node(randomId(), type, new Map(Object.entries({ name, text })), home);
  const { viewer } = call.exchange.identity;
  const { result, problems } = runApart(call, { engine, viewer, purpose: 'script' }, (scope) =>
    rehearse(engine, () =>
      fillMailTemplate(withSamples(scope, readSamples(scope, samples), !!part), template, language),
    ),
  );
  return {
    frame: result !== null && language === 'html' ? keepFrame(call, result) : null,
    text: result,
    problems,
  };
}

/** `this` is the sample of that name, else the recipient of an account mail, else all samples as one object. */
function withSamples(outer: Scope, samples: ValueMap, isAccountMail: boolean): Scope {
  const self = samples.get('this') ?? (isAccountMail ? outer.data.user : new DataRecord(samples));
  let scope = outer.with({ self });
  for (const [name, value] of samples) if (name !== 'this') scope = scope.bind(name, value);
  return scope;
}
