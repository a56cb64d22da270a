import type { SchemaDefinition } from '../definitions.ts';
import { builtInRelationship, builtInType, derived, system } from './declare.ts';

/** Files, folders and images. */
export const fileTypes: Omit<SchemaDefinition, 'functions'> = {
  types: [
    builtInType(
      'AbstractFile',
      {
        isAbstract: true,
        inPublic:
          'parentId path includeInFrontendExport visibleToPublicUsers visibleToAuthenticatedUsers owner',
      },
      {
        name: { type: 'String', notNull: true, indexed: true, format: '(?!\\.\\.?$)[^/\\x00]+' },
        path: derived('String'),
        parentId: derived('String'),
        includeInFrontendExport: 'Boolean',
        position: 'Integer',
      },
    ),
    builtInType(
      'File',
      { traits: ['AbstractFile'], inPublic: 'isFile contentType size checksum url isTemplate dontCache' },
      {
        isFile: derived('Boolean'),
        contentType: 'String',
        size: derived('Long'),
        checksum: derived('Long'),
        md5: derived('String'),
        sha1: derived('String'),
        sha512: derived('String'),
        base64Data: derived('String'),
        url: 'String',
        isTemplate: 'Boolean',
        dontCache: 'Boolean',
        cacheForSeconds: 'Integer',
        version: system('Integer'),
      },
    ),
    builtInType(
      'Image',
      { traits: ['File'], inPublic: 'isImage width height orientation isThumbnail tnSmall tnMid' },
      {
        isImage: derived('Boolean'),
        width: derived('Integer'),
        height: derived('Integer'),
        orientation: derived('Integer'),
        isThumbnail: derived('Boolean'),
        originalImage: derived('Image'),
        imageData: derived('String'),
        alt: { type: 'String', options: { MULTILANG: { value: 'true', overridable: true } } },
        tnSmall: { type: 'Thumbnail', format: '100, 100' },
        tnMid: { type: 'Thumbnail', format: '300, 300' },
      },
    ),
    builtInType(
      'Folder',
      { traits: ['AbstractFile'], inPublic: 'isFolder files folders images filesCount foldersCount' },
      {
        isFolder: derived('Boolean'),
        files: derived('File[]'),
        folders: derived('Folder[]'),
        images: derived('Image[]'),
        filesCount: derived('Integer'),
        foldersCount: derived('Integer'),
      },
    ),
  ],
  relationships: [
    builtInRelationship(['Folder', 'parent', '1'], 'CONTAINS', ['AbstractFile', 'children', '*'], {
      cascadeDelete: 'sourceToTarget',
    }),
    builtInRelationship(['Image', 'img', '1'], 'PICTURE_OF', ['User', 'user', '1']),
    builtInRelationship(['User', undefined, '1'], 'HOME_DIR', ['Folder', 'homeDirectory', '1']),
    builtInRelationship(['User', undefined, '*'], 'WORKING_DIR', ['Folder', 'workingDirectory', '1']),
  ],
};
