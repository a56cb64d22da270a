import type { Root } from 'hast';
import type { PluggableList, Processor } from 'unified';
import { CorbelError, messageOf } from '../problems/error.ts';
import { unified } from './libraries.ts';

/** Unified plugins for HTML trees, each alone or as `[plugin, options]`. They must be synchronous. */
export type RehypePlugins = PluggableList;

/** A function that runs the site's plugins on the tree of some Markdown. */
export function pluginRunner(plugins: RehypePlugins): (tree: Root, source: string) => Root {
  let processor: Processor | undefined;
  return (tree, source) => {
    try {
      processor ??= unified().unified().use(plugins).freeze();
      return processor.runSync(tree, source) as Root;
    } catch (cause) {
      if (!messageOf(cause).includes('`runSync` finished async')) {
        const hint = 'Check the rehypePlugins option. Each entry is a plugin function, or [plugin, options].';
        throw new CorbelError('plugin-failed', `a rehype plugin failed: ${messageOf(cause)}`, {
          hint,
          cause,
        });
      }
      throw new CorbelError('plugin-failed', 'a rehype plugin is asynchronous', {
        hint: 'Pages are rendered synchronously. Use the synchronous form of the plugin.',
      });
    }
  };
}
