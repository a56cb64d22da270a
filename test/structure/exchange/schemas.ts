import { stringify } from 'yaml';
import { readYamlSchema } from '../../../src/deployment/schema/index.ts';
import { printSchema } from '../../../src/deployment/schema/print.ts';
import { formatProblem, startOf } from '../../../src/problems/problem.ts';
import { Problems } from '../../../src/problems/problems.ts';
import { fileSnippet } from '../../../src/problems/snippet.ts';
import { declarationsOf } from '../../../src/structure/exchange/declarations.ts';
import { MemoryFolder } from '../../../src/structure/exchange/memory-folder.ts';
import { readIncoming } from '../../../src/structure/exchange/read.ts';
import { resolveImport } from '../../../src/structure/exchange/resolve.ts';

const environment = { timeZone: 'UTC', secret: 'secret' };

/** The schema of these files, each given as YAML or as data, by its name without the ending. */
export function schemaOf(files = {}) {
  const problems = new Problems();
  const texts = Object.entries(files).map(([name, content]) => {
    const text = typeof content === 'string' ? content : stringify(content, { aliasDuplicateObjects: false });
    return [`${name}.yaml`, fileSnippet(`${name}.yaml`, text)];
  });
  const schema = readYamlSchema(new MemoryFolder(new Map(texts), problems), problems);
  if (problems.hasErrors) throw new Error(problems.list().map(formatProblem).join('\n'));
  return schema;
}

/** What a schema is after the import of a text, as the YAML that would be written, with the problems as lines. */
export function imported(text, current = schemaOf(), language = 'en') {
  const problems = new Problems();
  let schema = current;
  try {
    const incoming = readIncoming(text, 'in', { existing: declarationsOf(current), problems, language });
    if (!problems.hasErrors)
      schema = resolveImport(current, incoming, { start: startOf('in'), environment, problems });
  } catch (error) {
    if (!error.toProblem) throw error;
    problems.add(error.toProblem());
  }
  const files = Object.fromEntries([...printSchema(schema)].map(([name, yaml]) => [name.slice(0, -5), yaml]));
  return { schema, files, problems: problems.list().map(formatProblem) };
}

/** A shop with a trait, shared definitions, a repeating group, links, an ACL and scripts. */
export const SHOP = {
  _shared: `
properties:
  city: { type: String, label: City, options: { SEARCHABLE: true, MAXLENGTH: { value: 40, overridable: false } } }
groups:
  address:
    properties: { street: String, town: { use: city } }`,
  _functions: 'greet: "\'hello\'"',
  Shop: `
label: Läden
public: true
traits: [Place]
acl: Staff
workflow: Review
properties:
  keeper: { to: Person, inverse: shops }
  openSince: { type: Date, notNull: true }
  venue: { use: address, multiplicity: 0..N }
  billing: { use: address, label: Bills }
  about: Markdown
methods:
  onSave: log('saved')`,
  Place: 'properties: { region: { use: city, hint: Where it is } }',
  Person: 'properties: { age: { type: Integer, format: "[0,150]" } }',
};
