import { DEFAULT_RULES, type NodeRules } from '../access/policy.ts';
import { PERMISSIONS } from '../schema/definitions.ts';
import { schemaFields } from './schema/keys.ts';
import type { Fields } from './yaml/fields.ts';

const MAX_DEPTH = 100;

/** Reads `security` of `site.yaml`. */
export function readSecuritySettings(site: Fields): NodeRules {
  const keys = ['ownerless', 'resolutionDepth'];
  const fields = schemaFields(site.value('security'), '"security"', keys, site.problems);
  return {
    ownerless: fields.value('ownerless') ? fields.choices('ownerless', PERMISSIONS) : DEFAULT_RULES.ownerless,
    resolutionDepth: readDepth(fields) ?? DEFAULT_RULES.resolutionDepth,
  };
}

function readDepth(fields: Fields): number | undefined {
  const text = fields.text('resolutionDepth');
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= MAX_DEPTH) return Number(text);
  const message = `the resolutionDepth "${text}" is not a number of links`;
  const hint = `Write a whole number from 0 to ${MAX_DEPTH}.`;
  fields.problems.error('bad-setting', message, fields.locate('resolutionDepth'), hint);
  return undefined;
}
