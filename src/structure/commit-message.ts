import type { Operation } from './operation.ts';

/** Some operations in one line, such as `Rename Post.rating in the schema`. */
export function describeOperations([first, ...others]: Operation[]): string {
  if (!first || !('path' in first)) return 'Update the schema';
  const verb = first.op.charAt(0).toUpperCase() + first.op.slice(1);
  return `${verb} ${first.path}${others.length > 0 ? ` and ${others.length} more` : ''} in the schema`;
}
