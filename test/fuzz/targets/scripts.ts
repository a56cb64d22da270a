import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { parseSearch } from '../../../src/graph/fulltext-query.ts';
import { scanTemplate } from '../../../src/script/scan.ts';
import { evaluate, openBlog } from '../site.ts';

/** None of these reaches out of the process, and no grammar of a script holds a URL. */
const FUNCTIONS =
  `abbr add and capitalize ceil clean coalesce concat contains dateAdd dateFormat div each empty
  equal escapeHtml extract filter find first floor formurlencode fromCsv fromJson if indexOf int join keys long lt
  map max merge mod mult nth num numberFormat parseDate parseNumber quot range reduce round size slice sort split
  splitRegex strReplace stripHtml substring titleize toCsv toDate toJson trim unescapeHtml unwind upper urlencode
  base64decode weekDays xml xpath`.split(/\s+/);

/** StructrScript expressions. */
export const SCRIPT_RULES = {
  script: [
    '«value»',
    '«name»(«script»)',
    '«name»(«script», «value»)',
    '«name»(«value», «script», «script»)',
    '(«script»)',
    'merge(«script»)[«number»]',
    '«word».«word»!«word»',
  ],
  value: [
    '«number»',
    "'«word»'",
    '"a\\n, b"',
    "''",
    'null',
    'true',
    'now',
    'data',
    "find('Post')",
    "first(find('Post')).tags",
    "'yyyy'",
    '\'{"a": [1]}\'',
  ],
  name: FUNCTIONS,
};

const CYPHER = {
  start: [
    'RETURN «value»',
    'MATCH «path» «rest»',
    'UNWIND «value» AS n «rest»',
    'MATCH (n:Post) WHERE «value» «rest»',
  ],
  rest: [
    'RETURN n',
    'RETURN DISTINCT «value» AS v ORDER BY v DESC SKIP «number» LIMIT «number»',
    'WITH n «rest»',
    'OPTIONAL MATCH «path» «rest»',
    'RETURN «sum»(«value»), n',
    'RETURN *',
  ],
  path: [
    '(n)',
    '(n:Post {title: «value»})',
    '«path»-[r*«number»..«number»]-()',
    '«path»-->(:Tag)',
    '«path»<-[*]-(m)',
    '«path», (:Tag)',
  ],
  value: [
    '«number»',
    "'«word»'",
    'n.«word»',
    'null',
    '$p',
    '(«value»)',
    '«value» «operator» «number»',
    '«value» «operator» «value»',
    'NOT «value»',
    '-«value»',
    '[«value», 1]',
    '{a: «value»}',
    '«value»[«number»..]',
    '«call»(«value»)',
    '«call»(«value», «value»)',
    '«call»(«value», «number», «number»)',
    'CASE WHEN «value» THEN 1 END',
    '[x IN «value» WHERE x | x]',
    'any(x IN «value» WHERE x)',
    '«value» IS NULL',
  ],
  operator: ['+', '-', '*', '/', '%', '^', '=', '<', 'AND', 'OR', 'IN', '=~', 'CONTAINS'],
  call: 'size range toInteger toFloat toString substring split replace left right round head last labels keys coalesce abs reverse date datetime'.split(
    ' ',
  ),
  sum: ['count', 'sum', 'avg', 'min', 'collect'],
};

const JAVASCRIPT = {
  start: ['«statement»'],
  statement: [
    '«value»;',
    '«statement»\n«value»',
    '{ «statement» }',
    'if («value») «statement»',
    'if («value») {«statement»} else «statement»',
    'for (const i of [1, 2]) «statement»',
    'do { «statement» } while (0)\n',
    'try { «statement» } catch { «statement» }',
    'try { «statement» } finally { «statement» }',
    'throw «value»;',
    'switch (1) { case 1: «statement» }',
    '/* } */ «statement»',
    'x: «statement»',
  ],
  value: [
    '«number»',
    "'}'",
    '/[}]+/.test(«value»)',
    '`a${«value»}`',
    '(«value», 2)',
    '[«value»]',
    '(() => «value»)()',
    '(function () { «statement» })()',
    '«value» + 1',
    '({ a: «value» }).a',
    '!«value»',
  ],
};

/** The same text as a string literal of StructrScript. */
const quoted = (text) => `'${text.replace(/['\\]/g, '\\$&')}'`;

/** Whether plain JavaScript completes, or undefined if it cannot say. */
function completes(code) {
  try {
    runInNewContext(code, {}, { timeout: 50 });
    return true;
  } catch {
    return undefined;
  }
}

/** The languages in which sites are written. */
export const SCRIPTS = [
  {
    name: 'structrscript',
    grammar: { start: ['«script»'], ...SCRIPT_RULES },
    isLocated: true,
    open: openBlog,
    run: (text, site) => evaluate(site, `\${${text}}`),
  },
  {
    name: 'template',
    grammar: {
      start: [
        '«word»',
        '«start» ${«word»}',
        "${'}'}«start»",
        '\\${«start»}',
        '${{ `${«start»}` }}',
        '${{ /}/ // }\n}}«start»',
        '${{ @ }}«start»',
      ],
    },
    run(text) {
      const pieces = scanTemplate(text, { escapes: false });
      assert.equal(pieces.map(({ start, end }) => text.slice(start, end)).join(''), text);
    },
  },
  {
    name: 'javascript',
    grammar: JAVASCRIPT,
    isLocated: true,
    mayThrowItself: true,
    open: openBlog,
    async run(code, site) {
      const template = `\${{${code}\n}}`;
      const isWhole = code.length < 500 && scanTemplate(template, { escapes: false }).length === 1;
      const isSound = isWhole && completes(code);
      await site.evaluate(template).catch((error) => {
        assert(!isSound || error.code === 'time-limit', `only the rewritten script fails: ${error.message}`);
        assert.doesNotMatch(error.message, /call stack size/);
        throw error;
      });
    },
  },
  {
    name: 'cypher',
    grammar: CYPHER,
    isLocated: true,
    open: openBlog,
    run: (text, site) => evaluate(site, `\${toJson(cypher(${quoted(text)}))}`),
  },
  {
    name: 'full-text',
    grammar: {
      start: [
        '«word»',
        '«start» AND «word»',
        '-«start»',
        '(«start») OR «word»*',
        '"a «word»" «start»',
        '«word»~«number»',
      ],
    },
    open: openBlog,
    run(text, site) {
      parseSearch(text);
      return evaluate(site, `\${searchFulltext('Post_title_fulltext', ${quoted(text)})}`);
    },
  },
];
