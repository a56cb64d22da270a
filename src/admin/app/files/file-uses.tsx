import type { FileUse } from '../../wire/files.ts';
import { nodePath } from '../client/router.ts';
import { Link } from '../kit/button.tsx';
import { formatCount } from '../kit/format.ts';

/** The places where a file is used. `total` also counts those that are not listed. */
export function UseList({ uses, total = uses.length }: { uses: FileUse[]; total?: number }) {
  return (
    <ul className="files-uses">
      {uses.map(({ title, where, node }) => (
        <li key={`${node?.id ?? ''} ${title} ${where}`}>
          {node ? <Link href={nodePath(node)}>{title}</Link> : <span>{title}</span>}
          <span className="muted">{node ? `${node.type} · ${where}` : where}</span>
        </li>
      ))}
      {total > uses.length && <li className="muted">and {formatCount(total - uses.length)} more</li>}
    </ul>
  );
}
