import { byName, COUNT, choice, defined, either, FLAG, oneOrMany, settings, TEXT, WORDS } from './shapes.ts';

/** What the names of properties, views and methods look like. */
export const NAME = '^[a-z_]\\w*$';

/** The visitors to whom something can be opened. */
export const AUDIENCE = choice(['public', 'authenticated']);

const WRITING_VERBS = ['POST', 'PUT', 'PATCH', 'DELETE'];
const VERBS = oneOrMany(choice(['GET', ...WRITING_VERBS, 'HEAD', 'OPTIONS']));

/** The `api` of a type or method. */
export const API = settings({
  public: [VERBS, 'The verbs that visitors may use without signing in.'],
  authenticated: [VERBS, 'The verbs that every signed-in user may use.'],
});

const PARAMETER = settings(
  {
    name: [TEXT, 'The name by which the script reads it.'],
    type: [TEXT, 'Its type, such as String or Integer.'],
    parameterType: [TEXT, 'The same as "type".'],
    index: [COUNT, 'Its place among the parameters.'],
    description: [TEXT, 'A note for whoever reads this file.'],
    exampleValue: [TEXT, 'An example for whoever reads this file.'],
  },
  ['name'],
);

/** A method or global function: its script alone, or its settings. */
export const METHOD = either(
  { type: ['string', 'number', 'boolean'] },
  settings(
    {
      source: [TEXT, 'StructrScript, JavaScript in braces, or a ./file below the schema folder.'],
      isStatic: [FLAG, 'It is called on the type, and has no "this".'],
      static: [FLAG, 'The same as "isStatic".'],
      isPrivate: [FLAG, 'Only scripts can call it, not the API.'],
      private: [FLAG, 'The same as "isPrivate".'],
      returnRawResult: [FLAG, 'The API answers with the result alone, without the envelope.'],
      raw: [FLAG, 'The same as "returnRawResult".'],
      wrapJsInMain: [FLAG, 'JavaScript runs as the body of a function, so it needs "return".'],
      wrapInMain: [FLAG, 'The same as "wrapJsInMain".'],
      httpVerb: [choice(['GET', ...WRITING_VERBS]), 'The verb that calls it. The default is POST.'],
      api: [either(AUDIENCE, API), 'Who may call it over HTTP.'],
      parameters: [
        either(byName(TEXT), { type: 'array', items: either(TEXT, PARAMETER) }, TEXT),
        'Its parameters: a list, or their types by name.',
      ],
      summary: [TEXT, 'What it does, for the OpenAPI document.'],
      tags: [WORDS, 'Its tags in the OpenAPI document.'],
      strict: [FLAG, "With false, the script runs by Structr's lenient rules."],
    },
    ['source'],
  ),
);

/** Methods or global functions by name. */
export const METHODS = byName(defined('method'), NAME);

/** The keys of each view, by its name. */
export const VIEWS = byName(WORDS, NAME);
