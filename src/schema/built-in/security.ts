import type { SchemaDefinition } from '../definitions.ts';
import { builtInType } from './declare.ts';

/** The settings that say who may call the API, and from where. */
export const securityTypes: Omit<SchemaDefinition, 'functions'> = {
  types: [
    builtInType(
      'ResourceAccess',
      { storage: 'store', inPublic: 'signature flags' },
      { signature: { type: 'String', notNull: true, indexed: true }, flags: 'Long', position: 'Integer' },
    ),
    builtInType(
      'CorsSetting',
      {
        storage: 'store',
        inPublic:
          'requestUri acceptedOrigins maxAge allowMethods allowHeaders allowCredentials exposeHeaders',
      },
      {
        requestUri: 'String',
        acceptedOrigins: 'String',
        maxAge: 'Integer',
        allowMethods: 'String',
        allowHeaders: 'String',
        allowCredentials: 'String',
        exposeHeaders: 'String',
      },
    ),
  ],
  relationships: [],
};
