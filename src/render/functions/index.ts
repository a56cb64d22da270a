import type { ScriptFunction, Topic } from '../../script/function.ts';
import type { Scope } from '../../script/scope.ts';
import { toNumber, type Value } from '../../values/value.ts';
import { formKeyword } from '../forms/state.ts';
import { renderingOf } from '../rendering.ts';
import { formattingFunctions } from './formatting.ts';
import { inclusionFunctions } from './inclusion.ts';
import { localizationTopic } from './localization.ts';
import { mailTemplateTopic } from './mail.ts';
import { treeKeywords } from './tree-keywords.ts';
import { urlFunctions } from './urls.ts';

const stateFunctions: ScriptFunction[] = [
  {
    name: 'setDetailsObject',
    params: 'node',
    summary: 'Makes a node `current` for the rest of the page.',
    run(scope, node) {
      renderingOf(scope.run).current = node;
      return '';
    },
  },
  {
    name: 'incCounter',
    params: 'level, resetDeeper?',
    summary: 'Adds 1 to a counter of this request, and may set all deeper levels back to 0.',
    run(scope, level, resetDeeper = false) {
      const counters = scope.run.local(newCounters);
      counters.set(levelOf(level), countAt(scope, level) + 1);
      for (const other of counters.keys())
        if (resetDeeper === true && other > levelOf(level)) counters.delete(other);
      return '';
    },
  },
  {
    name: 'getCounter',
    params: 'level',
    returns: 'Integer',
    summary: 'The value of a counter, at first 0.',
    run: countAt,
  },
  {
    name: 'resetCounter',
    params: 'level',
    summary: 'Sets a counter back to 0.',
    run(scope, level) {
      scope.run.local(newCounters).delete(levelOf(level));
      return '';
    },
  },
];

function newCounters(): Map<number, number> {
  return new Map();
}

function levelOf(level: Value): number {
  return Math.trunc(toNumber(level) ?? 0);
}

function countAt(scope: Scope, level: Value): number {
  return scope.run.local(newCounters).get(levelOf(level)) ?? 0;
}

/** What rendering adds to the script languages. */
export const RENDER_TOPICS: Topic[] = [
  {
    title: 'Rendering',
    functions: [...inclusionFunctions, ...formattingFunctions, ...stateFunctions],
    keywords: [...treeKeywords, formKeyword],
  },
  { title: 'URLs', functions: urlFunctions },
  localizationTopic,
  mailTemplateTopic,
];
