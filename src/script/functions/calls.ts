import type { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { startOf } from '../../problems/problem.ts';
import { embeddedSnippet } from '../../problems/snippet.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { requireType } from '../../schema/lookup.ts';
import type { Value } from '../../values/value.ts';
import { compileTemplate } from '../compile.ts';
import type { Topic } from '../function.ts';
import { nested } from '../limits.ts';
import { callMethod } from '../methods.ts';
import { Scope } from '../scope.ts';
import { toProps } from './arguments.ts';

export const callsTopic: Topic = {
  title: 'Methods and mail templates',
  functions: [
    {
      name: 'call',
      params: 'name, props…',
      summary: 'Runs a global method with an object or with name and value pairs, and gives its result.',
      run: callGlobal,
    },
    {
      name: 'callPrivileged',
      params: 'name, props…',
      summary: 'Like `call`, with all rights.',
      run: (scope, name, ...props) =>
        callGlobal(scope.with({ data: scope.data.privileged() }), name, ...props),
    },
    {
      name: 'template',
      params: 'name, locale, entity',
      returns: 'String',
      summary:
        'Fills in the mail template of exactly that name and locale, with the entity as `this`. Empty if there is none.',
      onNull: 'null',
      run(scope, name, locale = null, self = null) {
        const template = findMailTemplate(scope, scope.text(name), scope.text(locale));
        if (!template) return '';
        const inner = new Scope(scope.run, scope.data, undefined, { self });
        return nested(scope, `the mail template "${scope.text(name)}"`, () =>
          compiledText(scope, template)(inner),
        );
      },
    },
  ],
};

function callGlobal(scope: Scope, nameValue: Value, ...props: Value[]): Value {
  const { functions } = scope.data.schema;
  const name = scope.text(nameValue);
  const method = functions.get(name);
  if (method) return callMethod(scope, method, null, toProps(scope, props));
  throw new CorbelError('unknown-method', `no global method "${name}"`, {
    hint: didYouMean(name, functions.keys()),
  });
}

/** Mail templates are the site's code, so who may read their nodes does not matter. */
function findMailTemplate({ data }: Scope, name: string, locale: string): Entity | undefined {
  return data.privileged().find({
    type: requireType(data.schema, 'MailTemplate'),
    where: [
      { op: 'equals', key: 'name', value: name },
      { op: 'equals', key: 'locale', value: locale },
    ],
    limit: 1,
  })[0];
}

const COMPILED = new WeakMap<Entity, { text: string; fill: (scope: Scope) => string }>();

function compiledText({ engine }: Scope, template: Entity): (scope: Scope) => string {
  const text = String(template.stored('text') ?? '');
  const known = COMPILED.get(template);
  if (known?.text === text) return known.fill;
  const start = template.home?.locate('text') ?? startOf(`MailTemplate ${template.stored('name')}`);
  const strict = template.home?.kind !== 'export';
  const fill = compileTemplate(engine, embeddedSnippet(start, text), { strict });
  COMPILED.set(template, { text, fill });
  return fill;
}
