import { expect, test } from 'vitest';
import { Node } from '../../../src/graph/entity.ts';
import { contentOf } from '../../../src/graph/files.ts';
import { languages, read, visibility } from './read.ts';

test('files become public nodes with a type, content and a stable id', () => {
  const files = { 'files/img/Cafe\u0301.JPG': 'x', 'files/LICENSE': '', 'files/.well-known/a.txt': '' };
  const { file, problems } = read(files);
  const image = file('/img/Café.JPG');
  expect(problems).toEqual([]);
  expect([image.type.name, image.stored('contentType'), `${contentOf(image).read()}`]).toEqual([
    'Image',
    'image/jpeg',
    'x',
  ]);
  expect(visibility(image)).toEqual([true, true, false]);
  expect(file('/LICENSE').stored('contentType')).toBe('application/octet-stream');
  expect(file('/.well-known/a.txt').type.name).toBe('File');
  expect(read(files).file('/img/Café.JPG').id).toBe(image.id);
});

test('files.yaml gives values and a subtype', () => {
  const { file, problems } = read({
    'schema/Photo.yaml': 'traits: [Image]\nproperties: { credit: String }',
    'files/a.png': '',
    'files.yaml': 'a.png: { type: Photo, alt: A kiln, credit: Ada }',
  });
  const photo = file('/a.png');
  expect([problems, photo.type.name, photo.stored('credit')]).toEqual([[], 'Photo', 'Ada']);
  expect(languages(photo, 'alt')).toEqual([['en_US', 'A kiln']]);
});

test("a folder's visibility covers all below it that does not set its own", () => {
  const { file } = read({
    'files/club/deep/a.pdf': '',
    'files/club/open.pdf': '',
    'files.yaml': '/club/open.pdf: { public: true }\n/club/: { public: false, authenticated: true }',
  });
  expect(visibility(file('/club/deep/a.pdf'))).toEqual([false, true, false]);
  expect(visibility(file('/club/open.pdf'))).toEqual([true, true, false]);
});

test.each([
  ['files.yaml is broken', { 'files.yaml': 'a.pdf: { public: false' }],
  ['their type is not', { 'schema/File.yaml': 'public: false' }],
])('files are not public if %s', (_name, files) => {
  expect(visibility(read({ 'files/a.pdf': '', ...files }).file('/a.pdf'))).toEqual([false, false, false]);
});

test("an export's folder is reused, and its files are left alone", () => {
  const { all, file } = read({ 'files/img/a.png': '', 'files/img/b.png': '' }, ({ graph, claimed }) => {
    graph.add(new Node('1', graph.schema.types.get('Folder'), new Map([['name', 'img']])));
    claimed.add('files/img').add('files/img/a.png');
  });
  expect([all('Folder').length, all('File').length, file('/img/b.png').related('parent')[0].id]).toEqual([
    1,
    1,
    '1',
  ]);
});

test('a hidden file is left out', () => {
  const { all, problems } = read({ 'files/.env': 'KEY=1' });
  expect([all('File'), problems]).toEqual([
    [],
    [expect.stringContaining('warning: ".env" starts with a dot')],
  ]);
});

test.skipIf(process.platform !== 'linux')('names that differ only in case are an error', () => {
  expect(read({ 'files/Img/a.txt': '', 'files/img/b.txt': '' }).problems).toEqual([
    'files/img:1:1: error: this name and files/Img are the same on macOS or Windows. Rename one of the two.',
  ]);
});

test.each([
  ['/kiln.jpeg: {}', '1:1: error: no file or folder "/kiln.jpeg". Did you mean "/kiln.jpg"?'],
  ['kiln.jpg: { name: b.jpg }', '"name" follows from the path'],
  ['kiln.jpg: {}\n/kiln.jpg: {}', '2:1: error: the path "/kiln.jpg" is given twice'],
])('%j in files.yaml is an error', (text, message) => {
  expect(read({ 'files/kiln.jpg': '', 'files.yaml': text }).problems).toEqual([
    expect.stringContaining(message),
  ]);
});
