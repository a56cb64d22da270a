import assert from 'node:assert/strict';
import { raise } from '../oracle.ts';
import { openBlog } from '../site.ts';
import { JSON_RULES } from './formats.ts';

const FORM = 'multipart/form-data; boundary=b';
const HEADERS = [
  'Range',
  'If-Range',
  'Cookie',
  'Accept',
  'Accept-Language',
  'Authorization',
  'If-None-Match',
  'Origin',
];

/** No request may get a 500. One that `Request` itself refuses never arrives. */
async function send(site, path, init) {
  let request: Request;
  try {
    request = new Request(`http://localhost/${path}`, init);
  } catch {
    return;
  }
  site.reported.length = 0;
  const response = await site.fetch(request);
  await response.arrayBuffer();
  const isLate = site.reported.some(({ code }) => code === 'time-limit');
  assert(response.status < 500 || isLate, `status ${response.status}: ${site.reported[0]?.message}`);
  raise(site.reported);
}

const posting = (path, type) => (body, site) =>
  send(site, path, { method: 'POST', body, headers: { 'Content-Type': type } });

/** What clients send. These requests go to the handler in this process, and over no socket. */
export const REQUESTS = [
  {
    name: 'rest-query',
    grammar: {
      start: ['«parameter»', '«parameter»&«start»'],
      parameter: [
        '«key»=«filter»',
        '_sort=«key»&_order=desc',
        '_page=«number»&_pageSize=«number»',
        '_inexact=1',
        '_outputNestingDepth=«number»',
        '_locale=«word»',
      ],
      key: [
        'title',
        'rating',
        'big',
        'price',
        'date',
        'codes',
        'done',
        'tags',
        'id',
        'parent',
        'parent.«key»',
        '«word»',
      ],
      filter: ['«value»', '«value»;«filter»', '«value»,«filter»', '[«value» TO «value»]', '[]'],
      value: ['«number»', '«word»', '', '2031-03-01T00:00:00Z', 'true'],
    },
    open: openBlog,
    run: (query, site) => send(site, `api/Post?${query}`),
  },
  {
    name: 'url',
    grammar: {
      start: [
        'posts/«step»',
        'on/«number»-«number»-«step».html',
        'api/«step»',
        'structr/csv/«step»',
        'de/«start»',
        '_images/«step»',
        'admin/«step»',
        '«step»?q=«word»',
        'a.txt',
      ],
      step: ['a', 'Post/«step»', '«word»', '%2e%2e%2f«step»', '«step»/tags', '%«number»', '_schema', 'all'],
    },
    open: openBlog,
    run: (path, site) => send(site, path),
  },
  {
    name: 'headers',
    grammar: {
      start: [
        'bytes=«number»-«number»',
        'bytes=-«number»',
        'tags=«number»-«number»;«start»',
        'a="«word»"; JSESSIONID=%«number»; «start»',
        'application/json;properties=id, «word»',
        'de-AT;q=«number», «start»',
        'Bearer e30.e30.«word»',
        'W/"«word»", «start»',
        'http://localhost:«number»',
      ],
    },
    open: openBlog,
    async run(value, site) {
      for (const name of HEADERS)
        for (const path of ['a.txt', 'api/Post', 'on/1-2-3.html'])
          await send(site, path, { headers: { [name]: value } });
    },
    isHeavy: true,
  },
  {
    name: 'rest-body',
    grammar: {
      start: ['«node»', '[«node», «node»]'],
      node: [
        '{"«key»": «json»}',
        '{"title": "a", "parent": «node»}',
        '{"replies": [«node»]}',
        '{"«key»": "«number»"}',
      ],
      key: [
        'title',
        'rating',
        'big',
        'price',
        'date',
        'codes',
        'done',
        'tags',
        'id',
        'type',
        'parent.«key»',
        'body',
      ],
      ...JSON_RULES,
    },
    open: openBlog,
    run: posting('api/Post', 'application/json'),
  },
  {
    name: 'upload',
    grammar: {
      start: ['«part»--b--\r\n', '«part»«start»'],
      part: [
        '--b\r\nContent-Disposition: form-data; name="file"; filename="«name»"\r\nContent-Type: «type»\r\n\r\n«bytes»\r\n',
        '--b\r\nContent-Disposition: form-data; name="«field»"\r\n\r\n«name»\r\n',
      ],
      name: ['«word».txt', '../«name»', 'a.svg', 'con', '. «name»'],
      field: ['name', 'type', 'parent', 'uploadFolderPath', 'redirectOnSuccess', '«word»'],
      type: ['text/plain', 'image/png'],
      bytes: [
        '«word»',
        '<svg width="«number»" viewBox="0 0 «number» 1"></svg>',
        'GIF89a«word»«word»',
        'II*\0\b\0\0\0«word»',
      ],
    },
    open: openBlog,
    run: posting('structr/upload', FORM),
  },
];
