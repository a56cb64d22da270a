import type { Topic } from '../../script/function.ts';
import { nested } from '../../script/limits.ts';
import { Scope } from '../../script/scope.ts';
import { fillMailTemplate, mailTemplatesNamed } from '../mail-template.ts';

/** The texts of mails. */
export const mailTemplateTopic: Topic = {
  title: 'Mail templates',
  functions: [
    {
      name: 'template',
      params: 'name, locale, entity',
      returns: 'String',
      summary:
        'Fills in the mail template of exactly that name and locale, with the entity as `this`. Empty if there is none. In a template with HTML tags, values are escaped.',
      onNull: 'null',
      run(scope, name, locale = null, self = null) {
        const named = mailTemplatesNamed(scope.engine.graph, scope.text(name));
        const template = named.find((each) => each.stored('locale') === scope.text(locale));
        if (!template) return '';
        const inner = new Scope(scope.run, scope.data, undefined, { self });
        return nested(scope, `the mail template "${scope.text(name)}"`, () =>
          fillMailTemplate(inner, template),
        );
      },
    },
  ],
};
