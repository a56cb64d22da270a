import { CorbelError } from '../../problems/error.ts';
import { type Problem, startOf } from '../../problems/problem.ts';
import { Problems } from '../../problems/problems.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { SiteError } from '../../site/site-error.ts';
import type { Operation } from '../operation.ts';
import { type Declarations, declarationsOf, typesIn } from './declarations.ts';
import { changedFiles } from './files.ts';
import type { Incoming } from './incoming.ts';
import { readIncoming } from './read.ts';
import { partOf, resolveImport } from './resolve.ts';
import { declareUnknown } from './security.ts';

/** Where an imported text comes from. */
export interface ImportOptions {
  /** Its name in problems. Default `<import>`. */
  file?: string | undefined;
  /** The folder in which a `schema.json` may name script files. Without one, no file is read. */
  scriptsDir?: string | undefined;
}

/** What an import comes to. It is plain JSON, and nothing has changed yet. */
export interface ImportPlan {
  /** For `previewOperations` and `applyOperations`. None if the schema is as the file has it. */
  operations: Operation[];
  /** The types that the file declares. */
  types: string[];
  /** What does not arrive as the file has it. */
  warnings: Problem[];
}

/** Works out the import of XML, a `schema.json` or a script. Mistakes are thrown together, as a `SiteError`. */
export function planImport(site: LoadedSite, text: string, options: ImportOptions = {}): ImportPlan {
  const { file = '<import>', scriptsDir: beside } = options;
  const language = site.engine.settings.locales[0].split(/[_-]/)[0];
  return planIncoming(site, file, (existing, problems) =>
    readIncoming(text, file, { existing, problems, language, beside }),
  );
}

/** The same for what `read` gives, which is called with what the site declares. */
export function planIncoming(
  site: LoadedSite,
  file: string,
  read: (existing: Declarations, problems: Problems) => Incoming,
): ImportPlan {
  if (site.problems.some(({ level }) => level === 'error')) throw new SiteError(site.problems);
  const problems = new Problems();
  const stopOnErrors = (): void => {
    if (problems.hasErrors) throw new SiteError(problems.list());
  };
  try {
    const { definition } = site.engine.graph.schema;
    const incoming = read(declarationsOf(partOf(definition)), problems);
    stopOnErrors();
    const environment = {
      timeZone: site.engine.settings.timeZone,
      secret: (site.options.env ?? process.env).CORBEL_SECRET,
    };
    const after = resolveImport(definition, incoming, { start: startOf(file), environment, problems });
    stopOnErrors();
    const files = [
      ...changedFiles(site.layout, partOf(definition), after),
      ...declareUnknown(site, after, problems),
    ];
    const deleteInstancesOf = [...(incoming.deletes?.keys() ?? [])];
    const operation: Operation = { op: 'writeFiles', files: Object.fromEntries(files), deleteInstancesOf };
    return {
      operations: files.length + deleteInstancesOf.length > 0 ? [operation] : [],
      types: typesIn(incoming.declarations).map(([name]) => name),
      warnings: problems.list(),
    };
  } catch (thrown) {
    throw thrown instanceof CorbelError ? new SiteError([thrown.toProblem()]) : thrown;
  }
}
