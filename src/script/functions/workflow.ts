import { discardDraft, draftOf, startDraft } from '../../access/workflow/drafts.ts';
import { routesOf } from '../../access/workflow/routes.ts';
import { moveToStep, publish } from '../../access/workflow/steps.ts';
import type { Topic } from '../function.ts';
import { atomically } from '../transaction.ts';
import { toNode } from './arguments.ts';

export const workflowTopic: Topic = {
  title: 'Drafts and steps',
  functions: [
    {
      name: 'draftOf',
      params: 'node',
      summary: 'The draft beside a live node, or the node itself if it is not Live. Null if there is none.',
      onNull: 'null',
      run: ({ data }, node) => draftOf(data, toNode(node)),
    },
    {
      name: 'startDraft',
      params: 'node',
      summary: 'Like `draftOf`, but first puts a copy beside a live node that has no draft.',
      onNull: 'usage',
      run: (scope, node) => atomically(scope, () => startDraft(scope.data, toNode(node))),
    },
    {
      name: 'routesOf',
      params: 'node',
      returns: 'String[]',
      summary: 'The steps that the viewer may move this node or draft to.',
      onNull: 'null',
      run: ({ data }, node) => routesOf(data, toNode(node)).map(({ name }) => name),
    },
    {
      name: 'moveToStep',
      params: 'node, step',
      summary:
        'Moves this node or draft along a route, and gives it. A draft that reaches Live is published.',
      onNull: 'usage',
      run: (scope, node, step = null) =>
        atomically(scope, () => moveToStep(scope.data, toNode(node), scope.text(step))),
    },
    {
      name: 'publish',
      params: 'node',
      summary: 'Moves the draft beside a node to Live, or else the node itself. Gives the live node.',
      onNull: 'usage',
      run: (scope, node) => atomically(scope, () => publish(scope.data, toNode(node))),
    },
    {
      name: 'discardDraft',
      params: 'node',
      returns: 'Boolean',
      summary: 'Removes the draft beside a live node, and says whether there was one.',
      onNull: 'usage',
      run: (scope, node) => atomically(scope, () => discardDraft(scope.data, toNode(node))),
    },
  ],
};
