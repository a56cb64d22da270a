import { type Entity, Node } from '../graph/entity.ts';
import { CorbelError } from '../problems/error.ts';
import { parseThumbnailBox } from '../schema/property-types/thumbnail.ts';
import { isA } from '../schema/schema.ts';
import type { Topic } from '../script/function.ts';
import type { Scope } from '../script/scope.ts';
import { Markup, type Value } from '../values/value.ts';
import { imagesOf } from './images.ts';
import { inspect } from './inspect.ts';
import { missingImage, pictureHtml } from './picture.ts';
import { readPictureOptions } from './picture-options.ts';

/** The `picture` function, and the properties that follow from an image's bytes. */
export const mediaTopic: Topic = {
  title: 'Images',
  functions: [
    {
      name: 'picture',
      params: 'image, options…',
      summary: 'A responsive `<picture>` for an Image or its path, in AVIF, WebP and its own format.',
      run(scope, target = null, ...rest) {
        const options = readPictureOptions(rest, (value) => scope.text(value));
        if (target === null || target === '') return null;
        return new Markup(pictureHtml(imagesOf(scope.engine), imageFor(scope, target), scope.data, options));
      },
    },
  ],
  computed: {
    Thumbnail: (entity, { definition }, scope) =>
      fromImage(entity, scope, (image) =>
        imagesOf(scope.engine).thumbnail(image, parseThumbnailBox(definition.format)),
      ),
    width: (entity, _property, scope) => fromImage(entity, scope, (image) => inspect(image)?.width),
    height: (entity, _property, scope) => fromImage(entity, scope, (image) => inspect(image)?.height),
    orientation: (entity, _property, scope) =>
      fromImage(entity, scope, (image) => inspect(image)?.orientation),
  },
};

function imageFor(scope: Scope, target: Value): Node {
  const found = typeof target === 'string' ? (scope.data.byPath(target) ?? scope.data.byId(target)) : target;
  if (found instanceof Node && isA(found.type, 'Image')) return found;
  if (typeof target === 'string') throw missingImage(target, scope.data);
  const given = target instanceof Node ? `a ${target.type.name}` : `"${scope.text(target)}"`;
  throw new CorbelError('not-an-image', `picture needs an Image or its path, not ${given}`, {
    hint: Array.isArray(target) ? 'Take one item, as in first(list).' : "Write picture('/img/photo.jpg').",
  });
}

/** One damaged file must not stop a list of images, so it is reported and its property is null. */
function fromImage(entity: Entity, scope: Scope, read: (image: Node) => Value | undefined): Value {
  if (!(entity instanceof Node) || !isA(entity.type, 'Image')) return null;
  try {
    return read(entity) ?? null;
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
    const isHandWritten = entity.home?.kind === 'file' || entity.home?.kind === 'site';
    scope.run.report(error.toProblem(isHandWritten ? 'error' : 'warning'));
    return null;
  }
}
