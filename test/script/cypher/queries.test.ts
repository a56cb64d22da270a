import { describe, expect, test, vi } from 'vitest';
import { compileCypher } from '../../../src/script/cypher/index.ts';
import { bookshop, plain, scopeWith, snippet, thrownBy } from '../bookshop.ts';

const DUNE = 'Dune; or, Sand';

async function open(files = {}) {
  const site = await bookshop(files);
  const run = (text, scope = site.scope({}), parameters = {}) =>
    plain(
      compileCypher(site.engine, snippet(text), { strict: true })(scope, new Map(Object.entries(parameters))),
    );
  return { site, run };
}

async function expectAll(cases) {
  const { run } = await open();
  for (const [text, expected] of cases) expect.soft(run(text), text).toEqual(expected);
}

describe('MATCH', () => {
  test('follows labels, property maps, directions and types', () =>
    expectAll([
      ['MATCH (w:Work) RETURN w', ['Anchor', 'Buoy', DUNE, 'Eddy']],
      ["match (b:Book {kind: 'prose'}) return b.name;", [DUNE]],
      ["MATCH (:Author {name: 'Ada'})<-[:WRITTEN_BY]-(b) RETURN b", ['Anchor', 'Buoy']],
      ["MATCH (:Author {name: 'Ada'})-->(b) RETURN b", []],
      ["MATCH ({name: 'Buoy'})-[:NEXT]-(b) RETURN b", ['Anchor']],
      [
        "MATCH ({name: 'Buoy'})-[r:TAGGED|:WRITTEN_BY]->() RETURN type(r) AS t ORDER BY t",
        ['TAGGED', 'WRITTEN_BY'],
      ],
      ["MATCH (a:Author)<--(b), (b)-->(:Tag {name: 'sky'}) RETURN a, b", [{ a: 'Ada', b: 'Anchor' }]],
      [
        "MATCH ()-[r:NEXT {relType: 'NEXT'}]->() WITH r MATCH (a)-[r]->(b) RETURN [a, b]",
        [['Anchor', 'Buoy']],
      ],
    ]));

  test('uses a relationship once within a clause', () =>
    expectAll([
      ["MATCH ({name: 'Anchor'})-[:WRITTEN_BY]->()<-[:WRITTEN_BY]-(b) RETURN b", ['Buoy']],
      ["MATCH ({name: 'Anchor'})-[:WRITTEN_BY]->(a) MATCH (a)<--(b) RETURN b", ['Anchor', 'Buoy']],
      ["MATCH ({name: 'Anchor'})-[:NEXT*1..9]-(b) RETURN b", ['Buoy']],
    ]));

  test('when OPTIONAL, keeps rows without a match', () =>
    expectAll([
      [
        'MATCH (a:Author) OPTIONAL MATCH (a)<--(b) WHERE b.year > 1990 RETURN [a, b]',
        [
          ['Ada', 'Buoy'],
          ['Bo', DUNE],
          ['Cy', null],
        ],
      ],
      ["OPTIONAL MATCH (b:Book {name: 'none'}) OPTIONAL MATCH (b)-->(t) RETURN t", [null]],
    ]));

  test('passes no unreadable node, not even inside a path of variable length', async () => {
    const { site, run } = await open();
    const visitor = site.scope({});
    const admin = visitor.with({ data: visitor.data.privileged() });
    const series = "MATCH ({name: 'Anchor'})-[:NEXT*0..5]->(b) RETURN b";
    expect(run(series, visitor)).toEqual(['Anchor', 'Buoy']);
    expect(run(series, admin)).toEqual(['Anchor', 'Buoy', 'Cove', DUNE]);
    const [id] = run("MATCH (b {name: 'Cove'}) RETURN id(b)", admin);
    expect(run('MATCH (b) WHERE id(b) = $id RETURN b', visitor, { id })).toEqual([]);
    expect(run("MATCH (b {name: 'Buoy'}) RETURN [b.sequel, exists((b)-[:NEXT]->())]")).toEqual([
      [null, false],
    ]);
    expect(run("MATCH (a)-[r:NEXT*2]->({name: 'Cove'}) RETURN [x IN r | startNode(x)]", admin)).toEqual([
      ['Anchor', 'Buoy'],
    ]);
  });

  test('starts from an indexed value or an id, wherever it stands', async () => {
    const { site, run } = await open();
    const scope = site.scope({});
    const find = vi.spyOn(scope.data, 'find');
    const [id] = run('MATCH (a:Author)<--(b:Book) WHERE b.year = 1995 RETURN a.id', scope);
    expect(run('MATCH (b)-->(a) WHERE a.id IN [$id] RETURN b', scope, { id })).toEqual(['Anchor', 'Buoy']);
    expect(find.mock.calls.map(([query]) => query.where)).toEqual([
      [{ op: 'equals', key: 'year', value: 1995 }],
    ]);
  });

  test('compares through an index as it does without one', () =>
    expectAll([
      ["MATCH (b:Book {year: '1995'}) RETURN b", []],
      ["MATCH (b:Book) WHERE b.year IN ['x', 1995.0, 1.5, 99999999999, null] RETURN b", ['Buoy']],
      ['MATCH (a:Book), (b:Book) WHERE a.year = b.year + 5 RETURN a', ['Buoy']],
    ]));
});

test('WHERE keeps only what is true', () =>
  expectAll(
    [
      ["NOT b.genre = 'poetry'", [DUNE]],
      ['b.genre IS NULL', ['Eddy']],
      ['1990 < b.year <= 1995', ['Buoy']],
      ["b.name STARTS WITH 'A' OR b.name ENDS WITH 'dy'", ['Anchor', 'Eddy']],
      ["b.name CONTAINS 'o' AND b.name =~ '(?i)b.*'", ['Buoy']],
      ["'y' IN b.codes", ['Anchor']],
      ['b:Work AND NOT (b)-[:WRITTEN_BY]->(:Author)', ['Eddy']],
      ['size((b)-[:TAGGED]->()) = 2', ['Anchor']],
      ["EXISTS { MATCH (b)-->(t:Tag) WHERE t.name = 'sky' }", ['Anchor']],
      ["b.published = '1995-05-01'", ['Buoy']],
      ['b.published < 700000000000', ['Anchor']],
      ["b.published > date('1991-01-01') AND b.published.year = 1995", ['Buoy']],
    ].map(([test, names]) => [`MATCH (b:Book) WHERE ${test} RETURN b`, names]),
  ));

test('expressions follow Cypher', () =>
  expectAll(
    [
      [
        '[null AND false, null AND true, null OR true, null OR false, NOT null, true XOR true]',
        [false, null, true, null, null, false],
      ],
      [
        "[null = null, 1 = 1.0, 1 = '1', 1 < 'a', 2 IN [1, null], [1, 2] = [1, 2]]",
        [null, true, false, null, null, true],
      ],
      ['[1 + 2 * 3, 7 / 2, 7 / 2.0, -7 % 3, 2 ^ 3, (1) - -1, abs(-2)]', [7, 3, 3.5, -1, 8, 2, 2]],
      ['9007199254740992 + 1', 9007199254740993n],
      ["['a' + 1, [1] + [2] + 3, toString(2.0), 'it\\'s\\u0021']", ['a1', [1, 2, 3], '2.0', "it's!"]],
      ["[CASE 2 WHEN 1 THEN 'a' WHEN 2 THEN 'b' END, CASE WHEN null THEN 1 ELSE 0 END]", ['b', 0]],
      ["[{a: {b: 1}}.a['b'], range(1, 5)[-1], range(1, 5)[1..3], {}.constructor]", [1, 5, [2, 3], null]],
      ['[x IN range(1, 4) WHERE x % 2 = 0 | x * x]', [4, 16]],
      [
        '[all(x IN [1] WHERE x > 0), any(x IN [] WHERE true), single(x IN [1, 2] WHERE x > 0)]',
        [true, false, false],
      ],
      [
        "[TOUPPER('a'), substring('abcd', 1, 2), right('abc', 2), split('a,b', ','), trim(null)]",
        ['A', 'bc', 'bc', ['a', 'b'], null],
      ],
      [
        "[coalesce(null, 2), toInteger('4.7'), toInteger('x'), round(2.46, 1) /* c */] // d",
        [2, 4, null, 2.5],
      ],
    ].map(([expression, value]) => [`RETURN ${expression}`, [value]]),
  ));

test('WITH and RETURN group, sort and page', () =>
  expectAll([
    [
      'MATCH (b:Book) RETURN count(*), count(b.year) AS n, sum(b.price) AS s, min(b.year) AS lo, max(b.name) AS hi, avg(b.price) AS m',
      [{ 'count(*)': 4, n: 3, s: 15.5, lo: 1990, hi: 'Eddy', m: 7.75 }],
    ],
    [
      'MATCH (b:Book) WHERE false RETURN [count(b), sum(b.year), max(b.year), collect(b)]',
      [[0, 0, null, []]],
    ],
    ['MATCH (b:Book) WHERE false RETURN b.genre, count(*)', []],
    ['MATCH (b:Book) RETURN collect(DISTINCT b.genre)', [['poetry', 'prose']]],
    ['MATCH (b:Book) RETURN DISTINCT b.genre ORDER BY b.genre DESC', [null, 'prose', 'poetry']],
    [
      'MATCH (a:Author)<--(b) RETURN a, count(b) AS n ORDER BY count(b)',
      [
        { a: 'Bo', n: 1 },
        { a: 'Ada', n: 2 },
      ],
    ],
    ['MATCH (a:Author)<--(b) WITH a, count(b) AS n WHERE n > 1 RETURN *', [{ a: 'Ada', n: 2 }]],
    [
      'MATCH (b:Book) WITH b ORDER BY b.genre, b.year DESC SKIP 1 LIMIT 2 RETURN collect(b)',
      [['Anchor', DUNE]],
    ],
    ['MATCH (b:Book) WITH b LIMIT 1 MATCH (b)-[:TAGGED]->(t) RETURN t', ['sea', 'sky']],
  ]));

test('parameters and embedded scripts give values', async () => {
  const { site, run } = await open();
  const scope = scopeWith(site, { part: 'uo', year: '1995', dots: '.*' });
  expect(run('MATCH (b:Book {name: {n}}) RETURN b LIMIT $max', scope, { n: 'Eddy', max: 1 })).toEqual([
    'Eddy',
  ]);
  expect(run("MATCH (b:Book {name: 'B${part}y', year: ${year}}) RETURN b LIMIT ${1}", scope)).toEqual([
    'Buoy',
  ]);
  expect(run("RETURN ['a' =~ '${dots}', 'a.*' =~ 'a${dots}', 'a' =~ ${dots}]", scope)).toEqual([
    [false, true, true],
  ]);
});

test('secrets cannot be read in any way', async () => {
  const { run } = await open();
  for (const expression of ['b.pin', "b['p' + 'in']"])
    expect(() => run(`MATCH (b:Book) RETURN ${expression}`)).toThrow('Book.pin is secret');
  const [keys] = run('MATCH (b:Book) RETURN keys(b)');
  expect(keys).toContain('genre');
  expect(keys).not.toContain('pin');
});

test('the time limit ends a query that would run on, and LIMIT spares the work', async () => {
  const { site, run } = await open();
  const product = `MATCH ${[...'abcdefghijklmnop'].map((name) => `(${name})`).join(', ')}`;
  expect(run(`${product} RETURN 1 LIMIT 2`)).toEqual([1, 1]);
  const scope = site.scope({});
  scope.run.deadline = performance.now() + 50;
  expect(thrownBy(() => run(`${product} RETURN count(*)`, scope))).toMatchObject({
    code: 'time-limit',
    location: { file: 'query' },
  });
});

describe('a Cypher property', () => {
  const authorWith = (query) => ({
    'schema/Author.yaml': `public: true\nproperties:\n  found:\n    type: Cypher\n    query: ${JSON.stringify(query)}\n`,
  });

  test.each([
    'MATCH (this)<--(b) RETURN b.name',
    'MATCH ($this)<--(b) RETURN b.name',
    'MATCH (a)<--(b) WHERE id(a) = {this} RETURN b.name',
    'MATCH (a {id: $uuid, type: $type})<--(b) WHERE a = $this AND a.id = $this RETURN b.name',
    "MATCH (b:Book) WITH b MATCH (b)-->(this {name: '${this.name}'}) RETURN b.name",
  ])('knows its node in %s', async (query) => {
    const { site } = await open(authorWith(query));
    expect(await site.evaluate("${first(find('Author')).found}")).toBe('[Anchor, Buoy]');
  });

  test('is checked against the type of its node', async () => {
    const { site } = await open(authorWith('RETURN this.name, this.nmae'));
    expect(site.check().map(({ message }) => message)).toEqual(['Author has no property "nmae"']);
  });

  test('that depends on itself is an error', async () => {
    const { run } = await open(authorWith('RETURN this.found'));
    expect(thrownBy(() => run('MATCH (a:Author) RETURN a.found'))).toMatchObject({
      message: 'the Cypher property Author.found depends on itself',
      location: { file: 'schema/Author.yaml', line: 5 },
    });
  });
});

test('cypher() takes parameters, and evaluates no script in its text', async () => {
  const { site } = await open();
  const script =
    "${{ $.cypher('MATCH (b:Book) WHERE b.year > $y RETURN b.name AS n, b.year AS y', {y: 2000})[0].n }}";
  expect(await site.evaluate(script)).toBe(DUNE);
  expect(await site.evaluate(`\${{ $.cypher('RETURN "$' + '{upper(1)}"')[0] }}`)).toBe('${upper(1)}');
});

test('a repeater runs a Cypher or a REST query', async () => {
  const { site } = await open({
    'content/pages/index.html': `<i data-structr-meta-data-key="a" data-structr-meta-cypher-query="MATCH (a:Author)--() RETURN DISTINCT a">\${a.name}
      <b data-structr-meta-data-key="b" data-structr-meta-rest-query="Book?author=\${a.id}&pageSize=1">\${b.year}</b></i>`,
  });
  const html = await (await site.fetch(new Request('http://localhost/'))).text();
  expect(html.replace(/<[^>]*>|\s/g, '')).toBe('Ada1990Bo2005');
});
