import type { SchemaDefinition } from '../definitions.ts';
import { builtInRelationship, builtInType, derived } from './declare.ts';

/** Pages, their parts, and the texts and settings that belong to them. */
export const pageTypes: Omit<SchemaDefinition, 'functions'> = {
  types: [
    builtInType('DOMNode', { isAbstract: true }),
    builtInType('DOMElement', { traits: ['DOMNode'] }, { tag: 'String' }),
    builtInType('DOMText', { traits: ['DOMNode'] }, { contentType: 'String' }),
    builtInType('Template', { traits: ['DOMText'] }),
    builtInType(
      'Page',
      { traits: ['DOMNode'], inPublic: 'isPage contentType position category showOnErrorCodes title path' },
      {
        isPage: derived('Boolean'),
        title: { type: 'String', options: { MULTILANG: { value: 'true', overridable: true } } },
        description: { type: 'String', options: { MULTILANG: { value: 'true', overridable: true } } },
        path: 'String',
        contentType: 'String',
        position: 'Integer',
        category: 'String',
        showOnErrorCodes: 'String',
        cacheForSeconds: 'Integer',
        dontCache: 'Boolean',
        pageCreatesRawData: 'Boolean',
        enableBasicAuth: 'Boolean',
        basicAuthRealm: 'String',
        version: 'Integer',
      },
    ),
    builtInType('Site', { inPublic: 'hostname port pages' }, { hostname: 'String', port: 'Integer' }),
    builtInType(
      'MailTemplate',
      { inPublic: 'text locale description' },
      { text: 'String', locale: 'String', description: 'String' },
    ),
    builtInType(
      'Localization',
      { inPublic: 'localizedName locale domain imported' },
      {
        localizedName: 'String',
        locale: { type: 'String', notNull: true },
        domain: 'String',
        imported: 'Boolean',
      },
    ),
    builtInType(
      'Widget',
      { inPublic: 'source description configuration treePath isPageTemplate' },
      {
        source: 'String',
        description: 'String',
        configuration: 'String',
        treePath: 'String',
        isWidget: 'Boolean',
        isPageTemplate: 'Boolean',
        selectors: 'String[]',
      },
    ),
  ],
  relationships: [
    builtInRelationship(['DOMNode', 'parent', '1'], 'CONTAINS', ['DOMNode', 'children', '*']),
    builtInRelationship(['Site', 'sites', '*'], 'CONTAINS', ['Page', 'pages', '*']),
  ],
};
