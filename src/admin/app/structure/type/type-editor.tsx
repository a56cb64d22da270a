import type { MemberView, TypeView } from '../../../wire/structure.ts';
import { setQuery, usePlace } from '../../client/router.ts';
import { Badge } from '../../kit/badge.tsx';
import { CodeEditor } from '../../kit/code-editor.tsx';
import { formatCount } from '../../kit/format.ts';
import { Section } from '../../kit/page.tsx';
import { Tabs } from '../../kit/tabs.tsx';
import { Pane } from '../edit/pane.tsx';
import { General } from './general.tsx';
import { MembersTable } from './members-table.tsx';
import { Methods } from './methods.tsx';
import { Views } from './views.tsx';

/** The tabs of a type. */
export function TypeEditor({ type }: { type: TypeView }) {
  const { path, properties } = type;
  const isOwn = ({ origin }: MemberView): boolean => origin === 'own' || origin === 'inverse';
  const direct = properties.filter((each) => isOwn(each) && each.kind !== 'link');
  const linked = properties.filter((each) => isOwn(each) && each.kind === 'link');
  const inherited = properties.filter((each) => !isOwn(each));
  const tabs = [
    { id: 'general', label: 'General', content: <General type={type} /> },
    {
      id: 'direct',
      label: 'Properties',
      content: <MembersTable title="Direct properties" members={direct} holder={path} />,
    },
    {
      id: 'linked',
      label: 'Links',
      content: <MembersTable title="Linked properties" members={linked} holder={path} shows="links" />,
    },
    {
      id: 'inherited',
      label: 'Inherited',
      content: <MembersTable title="Inherited properties" members={inherited} shows="origins" />,
    },
    { id: 'views', label: 'Views', content: <Views type={type} /> },
    { id: 'methods', label: 'Methods', content: <Methods type={type} methods={type.methods} /> },
    { id: 'yaml', label: 'YAML', content: <Files type={type} /> },
  ];
  const wanted = usePlace().query.get('tab');
  const status = (
    <>
      {type.source === 'builtIn' && <Badge>Built in</Badge>}
      {type.isAbstract && <Badge>Abstract</Badge>}
      <span className="muted">{formatCount(type.instances, 'node')}</span>
    </>
  );
  return (
    <Pane title={path} status={status}>
      <Tabs
        label={`Parts of ${path}`}
        tabs={tabs}
        selected={tabs.find(({ id }) => id === wanted)?.id ?? 'general'}
        onSelect={(tab) => setQuery({ tab, name: null })}
      />
    </Pane>
  );
}

function Files({ type: { files, source } }: { type: TypeView }) {
  if (files.length === 0) return <p className="muted">This type has no file until you change something.</p>;
  return files.map(({ path, text }) => (
    <Section key={path} title={source === 'structr' ? 'As it would be imported' : path}>
      <CodeEditor label={path} language="yaml" value={text} isReadOnly />
    </Section>
  ));
}
