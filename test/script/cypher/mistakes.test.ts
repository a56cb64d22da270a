import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CorbelError } from '../../../src/problems/error.ts';
import { checkCypher, compileCypher } from '../../../src/script/cypher/index.ts';
import { bookshop, plain, scopeWith, snippet, thrownBy } from '../bookshop.ts';

async function open(options = {}) {
  const site = await bookshop({}, options);
  return {
    run: (text, names = {}, strict = true) =>
      plain(compileCypher(site.engine, snippet(text), { strict })(scopeWith(site, names))),
    check: (text) => checkCypher(site.engine.graph.schema, snippet(text)),
  };
}

/** `‸` marks where the error must point. */
const MISTAKES = [
  ['‸CREATE (n)', 'CREATE is not supported', 'Queries only read'],
  ['MATCH (n) ‸set n.a = 1', 'SET is not supported'],
  ['MATCH (n) ‸DETACH DELETE n', 'DETACH DELETE is not supported'],
  ['‸MERGE (n) RETURN n', 'MERGE is not supported'],
  ['WITH 1 AS a ‸UNWIND [a] AS b RETURN b', 'UNWIND is not supported'],
  ['‸CALL db.labels()', 'CALL is not supported'],
  ['RETURN 1 ‸UNION RETURN 2', 'UNION is not supported'],
  ['MATCH (a)-[‸*]->(b) RETURN b', 'a path without an upper bound', '*1..5'],
  ['MATCH (a)-[‸*3..2]->(b) RETURN b', '"*3..2" is no length of a path'],
  ['MATCH ‸p = (a)-->(b) RETURN p', 'a path variable is not supported'],
  ['MATCH (n) ‸RETRUN n', 'but found "RETRUN"', 'Did you mean "RETURN"?'],
  ['MATCH (n)‸', 'but the query ends'],
  ['MATCH (n:‸Bok) RETURN n', 'no node type "Bok"', 'Did you mean "Book"?'],
  ['MATCH ()-[:‸TAGED]->(n) RETURN n', 'no relationship type "TAGED"', 'Did you mean "TAGGED"?'],
  ['MATCH (book) WITH 1 AS one RETURN ‸book', 'no variable "book"', 'pass it on in each WITH'],
  ['MATCH (n) WITH ‸n.name RETURN 1', '"n.name" needs a name in WITH'],
  ['MATCH (n) WHERE ‸count(n) > 1 RETURN n', 'count() cannot be used here'],
  ['RETURN ‸toUper(1)', 'no Cypher function "toUper"', 'Did you mean "toUpper"?'],
  ['RETURN ‸size()', 'size() takes 1 argument, but has 0'],
  ["RETURN ‸'a", 'this text is never closed'],
  ['MATCH (n:‸${"Book"}) RETURN n', 'a "${}" cannot stand for a label'],
  ['MATCH (n) ‸${"RETURN"} n', 'a "${}" cannot stand for MATCH, WITH or RETURN'],
  ['MATCH (n) RETURN n.‸${"name"}', 'a "${}" cannot stand for the name of a property'],
];
const FAILURES = [
  ['RETURN 1 ‸/ 0', 'division by zero'],
  ['RETURN ‸toUpper(1)', 'expected a text, but got "1"'],
  ['RETURN ‸$x', 'no value for the parameter "x"'],
  ['RETURN ‸range(1, 99999999)', 'more than 1000000 rows or items'],
];

test('a mistake is named, with its place and a fix', async () => {
  const { run, check } = await open();
  for (const entry of [...MISTAKES, ...FAILURES]) {
    const [marked, message, hint = ''] = entry;
    const text = marked.replace('‸', '');
    const error = thrownBy(() => run(text));
    expect.soft(error.message, text).toContain(message);
    expect.soft(error.hint ?? '', text).toContain(hint);
    expect.soft(error.location, text).toEqual({ file: 'query', line: 1, column: marked.indexOf('‸') + 1 });
    expect
      .soft(check(text).map((found) => found.message))
      .toEqual(MISTAKES.includes(entry) ? [error.message] : []);
  }
});

test('the check finds all unknown and secret properties', async () => {
  const { check } = await open();
  expect(
    check('MATCH (b:Work {yaer: 1}) WITH b AS c RETURN c.genre, c.kind, c.pin').map(({ message }) => message),
  ).toEqual(['Work has no property "yaer"', 'Work.pin is secret, so no query can use it']);
});

test("in Structr's markup an unknown label matches nothing, with a warning", async () => {
  const problems = [];
  const { run } = await open({ onProblem: (problem) => problems.push(problem) });
  expect(run('MATCH (n:Bok) RETURN n', {}, false)).toEqual([]);
  expect(problems).toMatchObject([{ level: 'warning', message: 'no node type "Bok"' }]);
});

test('deep nesting and long chains are refused', async () => {
  const { run } = await open();
  for (const part of ['(', '[', '{a: ', 'abs(', 'CASE ', '({a: ', 'COUNT { ({a: '])
    expect(() => run(`RETURN ${part.repeat(3000)}`)).toThrow('nested more than 64 levels');
  for (const part of ['NOT ', '-', '1 + ', 'a.', '1 < ', '()--'])
    expect(() => run(`RETURN ${part.repeat(3000)}1`)).toThrow('more than 500 operators');
  expect(() => run(`RETURN ${'0 < ('.repeat(40)}1${') < 2'.repeat(40)}`)).toThrow('too complex');
  expect(run(`RETURN 0${' + 1'.repeat(499)}`)).toEqual([499]);
});

const WORDS = `MATCH OPTIONAL WHERE WITH RETURN DISTINCT AS ORDER BY LIMIT AND OR NOT IN IS NULL CASE WHEN THEN END
  ( ) [ ] { } - -> <- : , . .. * | = < =~ + / ' " \` \\ // n m Book NEXT name 1 2.5 $p \${x} \${ count size __proto__`;
const noise = fc
  .array(fc.constantFrom(...WORDS.split(/\s+/)), { maxLength: 12 })
  .map((words) => words.join(' '));

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      'n',
      'r',
      'n.name',
      'n.published',
      'n.codes',
      'null',
      'true',
      '0',
      '-1',
      '1e400',
      "'('",
      '{a: 1}',
    ),
    fc
      .tuple(
        tie('expression'),
        fc.constantFrom(...'+ - * / % ^ = < IN AND XOR =~ CONTAINS'.split(' ')),
        tie('expression'),
      )
      .map((parts) => `(${parts.join(' ')})`),
    fc
      .tuple(
        fc.constantFrom(
          ...'size labels type keys toString toInteger date abs head reverse sum min range left round'.split(
            ' ',
          ),
        ),
        fc.array(tie('expression'), { minLength: 1, maxLength: 2 }),
      )
      .map(([name, args]) => `${name}(${args.join()})`),
    fc.tuple(tie('expression'), tie('expression')).map(([list, index]) => `${list}[${index}]`),
  ),
}));

test.each([
  [
    'words',
    fc
      .tuple(fc.constantFrom('', 'MATCH (n', 'MATCH (n)-[', 'MATCH (n) RETURN '), noise)
      .map((parts) => parts.join('')),
  ],
  ['expressions', expression.map((text) => `MATCH (n:Book)-[r]->() RETURN DISTINCT ${text} AS v ORDER BY v`)],
])('random %s give a list or a located error', async (_name, queries) => {
  const { run } = await open();
  const property = fc.property(queries, (text) => {
    try {
      run(text, { x: 1 });
    } catch (error) {
      expect(error).toBeInstanceOf(CorbelError);
      expect(error.location.file).toBe('query');
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1500 });
});

test('whatever is embedded stays one value', async () => {
  const { run } = await open();
  const property = fc.property(fc.oneof(noise, fc.string({ unit: 'binary' })), (x) => {
    expect(run(`RETURN [\${x}, '\${x}', "a\\\${x}b", '\${x}' =~ '\${x}']`, { x })).toEqual([
      [x, x, `a\\${x}b`, true],
    ]);
    expect(run("MATCH (b:Book) WHERE b.name = '${x}' RETURN b", { x })).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
