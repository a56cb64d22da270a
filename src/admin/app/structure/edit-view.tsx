import { Compass } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { Empty, Spinner } from '../kit/states.tsx';
import { Pane } from './edit/pane.tsx';
import { MemberEditor } from './member/member-editor.tsx';
import { DIAGRAM, FUNCTIONS, memberAt, SHARED, typeAt } from './paths.ts';
import { MembersTable } from './type/members-table.tsx';
import { Methods } from './type/methods.tsx';
import { TypeEditor } from './type/type-editor.tsx';
import { useWorkbench } from './workbench.ts';

const Diagram = lazy(() => import('./diagram/diagram.tsx'));

/** The right side: the editor of the open path, or without one the diagram. */
export function EditView() {
  const { structure, path } = useWorkbench();
  const [type, member] = [typeAt(structure, path), memberAt(structure, path)];
  if (type) return <TypeEditor type={type} />;
  if (member) return <MemberEditor member={member} />;
  if (path === SHARED) {
    return (
      <Pane title="Shared definitions">
        <p className="muted">Defined once, and assigned to any number of types and groups.</p>
        <MembersTable title="Definitions" members={structure.shared} holder={SHARED} />
      </Pane>
    );
  }
  if (path === FUNCTIONS) {
    return (
      <Pane title="Global functions">
        <Methods methods={structure.functions} />
      </Pane>
    );
  }
  if (path === '' || path === DIAGRAM) {
    return (
      <Pane title="Types and their links">
        <Suspense fallback={<Spinner />}>
          <Diagram />
        </Suspense>
      </Pane>
    );
  }
  return (
    <Pane title="Not found">
      <Empty icon={Compass} title={`The schema has no ${path}`}>
        It may have been renamed or removed.
      </Empty>
    </Pane>
  );
}
