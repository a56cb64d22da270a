import assert from 'node:assert/strict';
import { splitFrontMatter } from '../../../src/deployment/front-matter.ts';
import { parseInstructions } from '../../../src/deployment/structr/instructions.ts';
import { parseMarkup } from '../../../src/deployment/structr/markup/parse.ts';
import { readFullYaml } from '../../../src/deployment/yaml/full.ts';
import { readJson } from '../../../src/deployment/yaml/json.ts';
import { readSimpleYaml } from '../../../src/deployment/yaml/simple.ts';
import { parseYaml, toTypedValue } from '../../../src/deployment/yaml.ts';
import { sanitizeHtml } from '../../../src/media/sanitize.ts';
import { Problems } from '../../../src/problems/problems.ts';
import { fileSnippet } from '../../../src/problems/snippet.ts';
import { mapCssLinks, mapLinks } from '../../../src/render/urls/scan-links.ts';
import { raise } from '../oracle.ts';
import { openBlog, tryFile } from '../site.ts';
import { JSON_RULES } from './formats.ts';

const MARKUP = {
  start: ['«node»'],
  node: [
    '«word» ',
    '<div «attribute»>«node»</div>',
    '<p>«node»',
    '«node»<br «attribute»>',
    '<c:component src="Card">«node»</c:component>',
    '${«word»}«node»',
    '<!-- «comment» -->«node»',
    '<script>a = "${now}" < 1</script>',
    '<style>a { b: url(/a.txt) }</style>',
    '<a href="/a.txt?${1}">«node»</a>',
    '&amp;«node»',
    '<svg><![CDATA[«word»]]></svg>',
    '<form c:action="create" c:type="Post"><input name="title"></form>',
  ],
  attribute: [
    'id=a',
    'class="${\'a\'} b"',
    'c:show="true"',
    'c:each="p in find(\'Tag\')"',
    "srcset='/a.txt 1x, /b 2x'",
    'onclick="f(${1})"',
    'data-structr-meta-rest-query="Post?rating=[1 TO ${3}]&_sort=title" data-structr-meta-data-key="p"',
    'hidden «attribute»',
  ],
  comment: ['«word»', '@structr:show(«word»), «comment»', '@structr:content(text/html)'],
};

const YAML = {
  start: ['«line»\n', '«line»\n«start»', '«line»\n«line»\n', '«json»'],
  line: [
    '«word»: «scalar»',
    '«word»: «scalar»',
    '«word»: [«scalar», «scalar»]',
    '«word»: «value»',
    'a:\n  - «value»\n  - b: |\n      c',
    '<<: *a',
    '# «word»',
  ],
  scalar: ['«word»', '«number»', '«word» «scalar»', '"«word»"', "'a b'", 'http://a/b', '2031-03-01', '~'],
  value: ['«scalar»', '[«value»]', '{ a: «value» }', '&a [«value»]', '*a', '\n - «block»'],
  block: ['a', '- «block»', '? «block»'],
  ...JSON_RULES,
};

/** All that a reader can learn from a tree. */
function outline(yaml) {
  if (yaml.kind === 'scalar') return [yaml.text, yaml.isQuoted, yaml.isNull, yaml.location];
  if (yaml.kind === 'list') return yaml.items.map(outline);
  return yaml.entries.map(({ key, value, location }) => ({ key, location, value: outline(value) }));
}

function collecting(read) {
  return (text) => {
    const problems = new Problems();
    read(fileSnippet('file', text), problems);
    raise(problems.list());
  };
}

/** The readers of a site's files. */
export const FILES = [
  {
    name: 'yaml',
    grammar: YAML,
    isLocated: true,
    run: collecting((source, problems) => {
      const tree = parseYaml(source, problems);
      if (tree) toTypedValue(tree);
      // A folder gives all line ends as "\n".
      const fast = !source.text.includes('\r') && (readSimpleYaml(source) ?? readJson(source));
      const full = fast && readFullYaml(source, new Problems());
      if (full) assert.deepEqual(outline(fast), outline(full));
      else if (fast) assert(readJson(source), 'only the fast path accepts it');
    }),
  },
  {
    name: 'front-matter',
    grammar: {
      start: ['---\na: b\n---\n«word»', '\n«start»', ' «start»', '---yaml \n«word»\n...\n', '+++\n'],
    },
    isLocated: true,
    run: collecting(splitFrontMatter),
  },
  {
    name: 'markup',
    grammar: MARKUP,
    isLocated: true,
    isHeavy: true,
    run: (text, _, dir) => tryFile(dir, 'content/pages/page.html', text),
  },
  { name: 'structr-markup', grammar: MARKUP, isLocated: true, run: collecting(parseMarkup) },
  { name: 'instructions', grammar: { ...MARKUP, start: ['«comment»'] }, run: collecting(parseInstructions) },
  {
    name: 'handlebars',
    grammar: {
      start: [
        '«word»',
        '{{«value»}}«start»',
        '{{#if «value»}}«start»{{else}}b{{/if}}',
        '<a href="{{«value»}}">«start»</a>',
        '{{#each (find "Tag") as |t|}}«start»{{/each}}',
        '{{> Card}}',
        '{{! a }}«start»',
      ],
      value: ['now', '"a"', '«number»', '(upper «value»)', '../«word».[0]', '@index'],
    },
    isLocated: true,
    isHeavy: true,
    run: (text, _, dir) => tryFile(dir, 'content/pages/page.hbs', text),
  },
  {
    name: 'page-path',
    grammar: { start: ['/page', '/{«word»}«start»', '/«word»«start»', '«start»-{«word»}', '«start»/..'] },
    isLocated: true,
    isHeavy: true,
    run: (text, _, dir) =>
      tryFile(dir, 'content/pages/other.html', `---\npath: ${JSON.stringify(text)}\n---\n`),
  },
  {
    name: 'schema',
    grammar: {
      start: [
        'properties: { «member» }',
        'traits: [«word»]\n«start»',
        'views: { v: [«word»] }\n«start»',
        'methods: { m: "«word»" }\n«start»',
      ],
      member: [
        '«word»: «type»',
        'g: { properties: { «member» } }',
        '«word»: { type: «type», «option» }',
        'l: { to: «word», many: true, inverse: «word» }',
        '«member», «word»: String',
      ],
      type: ['String', 'Integer', 'Double[]', 'Date', 'Enum', 'Long', 'Function'],
      option: [
        'format: "[«number»,«number»["',
        'default: «number»',
        'multiplicity: «number»..«number»',
        'format: "«word», yyyy"',
        'read: "this.«word»"',
      ],
    },
    isLocated: true,
    isHeavy: true,
    run: (text, _, dir) => tryFile(dir, 'schema/Extra.yaml', text),
  },
  {
    name: 'links',
    grammar: MARKUP,
    run(text) {
      mapLinks(text, (url) => url);
      mapCssLinks(text, (url) => url);
    },
  },
  {
    name: 'sanitizer',
    grammar: MARKUP,
    run: (text) => assert.doesNotMatch(sanitizeHtml(text), /<script|["']/i),
  },
  {
    name: 'markdown',
    grammar: {
      start: [
        '«text»',
        '> «start»',
        '- «start»',
        '# «text»\n«start»',
        '«start»\n\n|a|b|\n|-|-|\n|«text»|',
        '```\na\n```\n«start»',
        '[^a]: «start»',
        '<div>«start»</div>',
      ],
      text: [
        '«word»',
        '*«text»*',
        '**a «text» b**',
        '[«text»](/a)',
        '![«text»](/a.txt)',
        '`a` «text»',
        '<b>«text»</b>',
        '[^a] www.a.example «text»',
        '~~«text»~~',
      ],
    },
    open: openBlog,
    run(text, site) {
      const options = { handle: site.scope().data, report() {} };
      for (const trusted of [false, true]) site.engine.markdown(text, { ...options, trusted });
    },
  },
];
