import type { Problems } from '../../problems/problems.ts';
import { type Snippet, trimSnippet } from '../../problems/snippet.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { ACTIONS, type Action, type FormSettings } from '../../render/forms/settings.ts';
import type { Attribute } from '../../render/tree.ts';
import { type Directive, decoded, FORM_DIRECTIVES, unwrapped } from './directives.ts';

const SET = 'c:set-';

/** The attributes of an action besides `c:redirect`: the one that it needs, and the others that it takes. */
const USES = new Map<Action, { needs: string; takes: string[] }>([
  ['create', { needs: 'c:type', takes: ['c:open', SET] }],
  ['update', { needs: 'c:target', takes: [SET] }],
  ['delete', { needs: 'c:target', takes: [] }],
  ['method', { needs: 'c:method', takes: ['c:target', 'c:type', 'c:open', SET] }],
]);

/** Whether an attribute is one of those that make a form do something. */
export function isFormDirective(name: string): boolean {
  return FORM_DIRECTIVES.includes(name) || name.startsWith(SET);
}

/** What a tag's directives say of its action. Undefined if they say nothing, or something wrong. */
export function readForm(
  problems: Problems,
  tag: string,
  attributes: Attribute[],
  all: Directive[],
): FormSettings | undefined {
  const directives = all.filter(({ name }) => isFormDirective(name));
  const action = readAction(problems, tag, directives);
  if (!action) return undefined;
  checkAttributes(problems, attributes);
  if (!checkDirectives(problems, action, directives)) return undefined;
  const given = new Map(directives.map(({ name, value }) => [name, value]));
  const script = (value: Snippet): Snippet => unwrapped(decoded(value));
  const [type, method, target] = ['c:type', 'c:method', 'c:target'].map((name) => given.get(name));
  const values = new Map<string, Snippet>();
  for (const [name, value] of given) {
    const key = name.slice(SET.length).replace(/-(.)/g, (_all, letter: string) => letter.toUpperCase());
    if (name.startsWith(SET) && value) values.set(key, script(value));
  }
  return {
    action,
    type: type && trimSnippet(type),
    method: method && trimSnippet(method),
    target: target && script(target),
    values,
    redirect: given.get('c:redirect'),
    isOpen: given.has('c:open'),
  };
}

function readAction(problems: Problems, tag: string, directives: Directive[]): Action | undefined {
  const [first] = directives;
  if (!first) return undefined;
  const { value, location = first.location } = directives.find(({ name }) => name === 'c:action') ?? {};
  const action = ACTIONS.find((known) => known === value?.text.trim());
  if (tag.toLowerCase() !== 'form') {
    const message = `${first.name} belongs on a <form>, not on <${tag}>`;
    problems.error('bad-form', message, first.location, 'Put a form around it.');
    return undefined;
  }
  const message = value ? `no action "${value.text}"` : 'this form does not name its c:action';
  if (!action) problems.error('bad-form', message, location, chooseFrom(value?.text ?? '', ACTIONS));
  return action;
}

function checkDirectives(problems: Problems, action: Action, directives: Directive[]): boolean {
  const { needs, takes = [] } = USES.get(action) ?? {};
  const allowed = ['c:action', 'c:redirect', needs, ...takes];
  let isRight = true;
  const refuse = (message: string, at: Directive | undefined, hint: string): void => {
    problems.error('bad-form', message, at?.location, hint);
    isRight = false;
  };
  if (needs && !directives.some(({ name }) => name === needs))
    refuse(`the action "${action}" needs ${needs}`, directives[0], `Add ${needs}="…".`);
  for (const directive of directives) {
    const { name, value } = directive;
    if (!allowed.includes(name.startsWith(SET) ? SET : name))
      refuse(`the action "${action}" takes no ${name}`, directive, 'Remove it.');
    else if (name === 'c:open' && value?.text)
      refuse('c:open takes no value', directive, 'Write it alone, and say who sees the form with c:show.');
    else if (name !== 'c:open' && !value?.text.trim())
      refuse(`${name} needs a value`, directive, 'Give it one, or remove it.');
  }
  return isRight;
}

function checkAttributes(problems: Problems, attributes: Attribute[]): void {
  for (const { name, value } of attributes) {
    const isAstray = name.toLowerCase() === 'action' && /^[^#?]/.test(value?.text ?? '');
    if (!isAstray && (name.toLowerCase() !== 'method' || /^post$/i.test(value?.text ?? ''))) continue;
    const message = `a form with c:action posts to its own page, so it cannot have ${name}="${value?.text ?? ''}"`;
    problems.error('bad-form', message, value?.locate(0), 'Remove it. To go on afterwards, use c:redirect.');
  }
}
