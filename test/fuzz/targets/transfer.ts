import { hash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readLog } from '../../../src/store/disk/log.ts';
import { planSchemaImport } from '../../../src/structure/exchange/index.ts';
import { raise } from '../oracle.ts';
import { openBlog } from '../site.ts';
import { JSON_RULES } from './formats.ts';

const importing = (name, grammar) => ({
  name,
  grammar,
  isLocated: true,
  open: openBlog,
  run: async (text, site) => raise((await planSchemaImport(site, text)).warnings),
});

/** Structures that are imported, and the store's log. */
export const TRANSFER = [
  importing('flexive-xml', {
    start: ['<export>«type»</export>'],
    type: [
      '<type name="Shop">«label»<assignments>«member»</assignments></type>',
      '«type»<type name="«word»" parent="Shop" mode="Relation"/>',
    ],
    member: [
      '<propertyAssignment alias="«word»" multiplicity="«number»..N" pos="«number»"><property name="p" dataType="«kind»">«label»«option»</property></propertyAssignment>',
      '<groupAssignment alias="g"><group name="g"/>«member»</groupAssignment>',
      '«member»<propertyAssignment alias="b" parent="SHOP/«word»"/>',
    ],
    kind: ['String1024', 'Number', 'Date', 'Reference', 'SelectOne', 'Binary'],
    label: ['', '<label dl="en"><d l="«word»">«word»</d></label>'],
    option: [
      '',
      '<options><option key="MAXLENGTH" value="«number»"/></options>',
      '<defaultValue>«number»</defaultValue>',
    ],
  }),
  importing('schema-script', {
    start: [
      "import { schemaScript } from 'astro-corbel/core';\nconst s = schemaScript();\ns.type('Shop');\n«call»",
    ],
    call: [
      'await s.run();',
      "s.type('«word»', { properties: { «member» } });\n«call»",
      "s.assign('Shop', '«word»', «json», { position: «number» });",
      "s.group('«word»', { properties: { «member» } });«call»",
      "s.script('Shop', '«word»', «json»);",
      "s.deleteType('«word»');",
    ],
    member: [
      "a: 'String'",
      "«word»: { use: '«word»' }",
      'g: { properties: { «member» } }',
      '«word»: «json»',
      "«member», l: { to: '«word»' }",
    ],
    ...JSON_RULES,
  }),
  importing('structr-schema', {
    start: [
      '{"definitions": {"Shop": «type»}}',
      '{"definitions": {"«word»": «type», "B": «json»}, "methods": [«json»]}',
    ],
    type: [
      '{"properties": {"«word»": «property»}}',
      '{"$extends": "#/definitions/«word»", "views": {"v": «json»}}',
      '{"rel": "R", "$source": "#/definitions/«word»", "$target": "#/definitions/Shop", "cardinality": «json»}',
      '{"methods": {"m": {"source": «json»}}, "required": «json»}',
    ],
    property: [
      '{"type": "string"}',
      '{"type": "array", "items": «property»}',
      '{"type": "integer", "minimum": «json»}',
      '{"type": "string", "format": «json», "enum": «json»}',
      '«json»',
    ],
    ...JSON_RULES,
  }),
  {
    name: 'store-log',
    grammar: {
      start: ['«record»\n', '«record»\n«start»'],
      record: ['{"sequence": «number», "rows": [«row»]}', '{"sequence": 1, "rows": «json», "edits": «json»}'],
      row: [
        '["nodes", "«word»", {"type": "Post", "values": {"a": «json»}}]',
        '«row», ["order", "a", «json»]',
        '«json»',
      ],
      ...JSON_RULES,
    },
    run(text, _subject, dir) {
      const signed = text.replace(/[^\n]+/g, (json) => `${hash('sha256', json).slice(0, 16)} ${json}`);
      for (const content of [signed, text]) {
        writeFileSync(join(dir, 'log'), content);
        readLog(join(dir, 'log'));
      }
    },
  },
];
