import { CorbelError } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';
import { errorsIn } from '../problems/problem.ts';
import { Problems } from '../problems/problems.ts';
import type { LoadedSite } from '../site/loaded-site.ts';
import { builtInSettings, demandSameBuiltIns } from './edit/built-in.ts';
import { editSchema } from './edit/index.ts';
import { assignedDefinitions, removeUnassigned } from './edit/shared.ts';
import { mendSchema } from './mend/schema.ts';
import { mendSite } from './mend/site.ts';
import { type Breach, breachesIn, followBreaches, listIncomplete } from './migrate/incomplete.ts';
import { migrate } from './migrate/index.ts';
import { Mapping } from './migrate/mapping.ts';
import { prove } from './migrate/proof.ts';
import { Report } from './migrate/report.ts';
import type { Operation } from './operation.ts';
import { retiredNames } from './uses.ts';
import type { Workspace } from './workspace.ts';

/** Operations that are carried out in a workspace, one after the other. Each is proven by loading its result. */
export class Trial {
  readonly report: Report;
  readonly removedDefinitions: string[] = [];
  readonly retired = new Set<string>();
  /** As it is after the operations so far. */
  site: LoadedSite;
  /** The rules that its data breaks. */
  breaches: Breach[];
  /** Those that the data broke before the first operation. */
  oldBreaches: Breach[];
  readonly #workspace: Workspace;
  readonly #isAdmin: boolean;
  #withDisabled: LoadedSite;

  constructor(workspace: Workspace, isAdmin: boolean) {
    this.#workspace = workspace;
    this.#isAdmin = isAdmin;
    this.site = workspace.load();
    workspace.demandUnchanged(this.site);
    demandSound(this.site.problems, 'the site has an error that must be mended first: ', 'bad-site');
    this.#withDisabled = workspace.withDisabled(this.site);
    this.report = new Report(this.site.engine.settings.timeZone);
    this.breaches = breachesIn(this.site.engine.graph);
    this.oldBreaches = this.breaches;
  }

  run(operation: Operation): void {
    const workspace = this.#workspace;
    const mapping = this.#editSchema(operation);
    const migration = migrate(workspace, this.#withDisabled, mapping, this.report);
    mendSite(workspace, this.#withDisabled, mapping);
    this.site = workspace.load();
    this.breaches = breachesIn(this.site.engine.graph);
    if (listIncomplete(workspace, this.breaches)) this.site = workspace.load();
    demandSound(this.site.problems, 'afterwards the site would not load: ');
    this.#withDisabled = workspace.withDisabled(this.site);
    prove(migration, this.#withDisabled.engine.graph);
    this.oldBreaches = followBreaches(migration, this.oldBreaches);
    for (const name of retiredNames(mapping)) this.retired.add(name);
    workspace.release(this.site, this.#withDisabled);
  }

  #editSchema(operation: Operation): Mapping {
    const workspace = this.#workspace;
    const editing = { files: workspace.files, schema: this.#withDisabled.engine.graph.schema };
    const [assigned, builtIns] = [assignedDefinitions(editing), builtInSettings(editing)];
    const effect = editSchema(editing, operation);
    if (!this.#isAdmin) demandSameBuiltIns(editing, builtIns, effect);
    this.removedDefinitions.push(...removeUnassigned(editing, assigned));
    mendSchema(workspace.files, new Mapping(editing.schema, workspace.compile(), effect));
    const problems = new Problems();
    const schema = workspace.compile(problems);
    demandSound(problems.list(), '');
    return new Mapping(editing.schema, schema, effect);
  }
}

function demandSound(problems: Problem[], lead: string, code?: string): void {
  const [first, ...others] = errorsIn(problems);
  if (!first) return;
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  throw new CorbelError(code ?? first.code, lead + first.message + more, first);
}
