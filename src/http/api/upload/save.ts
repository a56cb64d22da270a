import { createNode } from '../../../access/write.ts';
import { writeContent } from '../../../access/write-value.ts';
import type { Entity, Node } from '../../../graph/entity.ts';
import { inspect } from '../../../media/inspect.ts';
import { excessOfPixels } from '../../../media/variant.ts';
import { invalidData } from '../../../problems/error.ts';
import { requireType } from '../../../schema/lookup.ts';
import { type EntityType, isA } from '../../../schema/schema.ts';
import { callMethod } from '../../../script/methods.ts';
import type { Scope } from '../../../script/scope.ts';
import type { ValueMap } from '../../../values/value.ts';
import { guardFilePaths } from '../file-paths.ts';
import { chosenType, prepareInput } from '../input.ts';
import { uploadFolder } from './folder.ts';
import { contentTypeOf, imageTypeOf, type Part, safeName } from './part.ts';

/** These steer the upload, and are not written as they stand. */
const STEERING = [
  ...['type', 'name', 'parent', 'parentId', 'uploadFolderPath'],
  ...['redirectOnSuccess', 'appendUuidOnRedirect'],
];
const SETTABLE = ['visibleToPublicUsers', 'visibleToAuthenticatedUsers', 'alt'];

/** Makes a File of an uploaded part and the form's other fields. Needs an open transaction. */
export function createFile(scope: Scope, part: Part, fields: ReadonlyMap<string, string>): Entity {
  const { data } = scope;
  const name = safeName(fields.get('name') || part.name);
  const [fileType, imageType] = [requireType(data.schema, 'File'), requireType(data.schema, 'Image')];
  const imageContentType = imageTypeOf(imageType, part);
  const isImage = imageContentType && [contentTypeOf(name, part), part.claimedType].some(namesImage);
  const asked = fields.get('type') || (isImage ? 'Image' : 'File');
  const type = chosenType(scope, fileType, new Map([['type', asked]]));
  const input = prepareInput(scope, ownValues(type, fields), { type })
    .set('name', name)
    .set('contentType', contentTypeOf(name, part))
    .set('parent', uploadFolder(scope, fields));
  const file = createNode(data, type, input);
  guardFilePaths(scope);
  fillFile(scope, file, part);
  return file;
}

/** Gives a File its bytes, and runs its `onUpload`. Needs an open transaction. */
export function fillFile(scope: Scope, file: Entity, part: Part): void {
  const { data } = scope;
  writeContent(data, file, part.bytes);
  if (isA(file.type, 'Image')) {
    data.graph.set(file, 'contentType', demandImage(file.type, part));
    demandScalable(file as Node, part);
  }
  const onUpload = file.type.methods.get('onUpload');
  if (onUpload) callMethod(scope, onUpload, file, new Map());
}

function namesImage(contentType: string): boolean {
  return contentType.startsWith('image/');
}

function demandImage(type: EntityType, part: Part): string {
  const contentType = imageTypeOf(type, part);
  if (contentType) return contentType;
  const message = `the file "${safeName(part.name)}" is not an image`;
  throw invalidData([{ type: type.name, token: 'must_be_an_image', message }]);
}

/** Otherwise every page that shows the image would fail. */
function demandScalable(image: Node, part: Part): void {
  const info = inspect(image);
  const excess = info && !info.passesThrough && excessOfPixels(info);
  if (!excess) return;
  const message = `the image "${safeName(part.name)}" ${excess.what}`;
  throw invalidData([{ type: image.type.name, token: 'image_too_large', message, hint: excess.hint }]);
}

function ownValues(type: EntityType, fields: ReadonlyMap<string, string>): ValueMap {
  const own = [...fields].filter(([key]) => !STEERING.includes(key));
  const [property] =
    own.find(([key]) => type.properties.get(key)?.isBuiltIn && !SETTABLE.includes(key)) ?? [];
  if (property === undefined) return new Map(own);
  const message = `an upload cannot set ${type.name}.${property}`;
  throw invalidData([{ type: type.name, property, token: 'is_read_only_property', message }]);
}
