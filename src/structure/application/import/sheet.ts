import type { Keys } from '../../../deployment/edit/data.ts';
import type { Expression } from '../../../script/structrscript/ast.ts';
import { treeOf } from '../expressions.ts';
import type { Importing } from './importing.ts';
import { runsAlike } from './sameness.ts';
import { yamlText } from './yaml.ts';

/** One file of markup that is being written. */
export class Sheet {
  readonly importing: Importing;
  readonly path: string;
  /** Whether its scripts need Structr's rules, and so `strict: false`. */
  isLenient: boolean;
  /** Whether its texts had better keep their content types, as even that has not been enough. */
  readonly isVerbatim: boolean;

  constructor(importing: Importing, path: string) {
    const failures = importing.failures.get(path) ?? 0;
    this.importing = importing;
    this.path = path;
    this.isLenient = failures > 0;
    this.isVerbatim = failures > 1;
  }

  /** Parses a script that goes into this file, and notes if it would not run alike as a hand-written one. */
  admit(source: string, isAlike = runsAlike): Expression | undefined {
    const tree = treeOf(source);
    if (!tree || !isAlike(this.importing.graph.schema, tree)) this.isLenient = true;
    return tree;
  }

  /** Adds the file to the project. */
  save(matter: Keys, body: string): void {
    if (this.isLenient) matter.set('strict', false);
    const hasMatter = matter.size > 0 || body.startsWith('---');
    this.importing.files.set(this.path, hasMatter ? `---\n${yamlText(matter)}---\n${body}` : body);
  }
}
