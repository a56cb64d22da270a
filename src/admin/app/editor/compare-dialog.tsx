import { Equal } from 'lucide-react';
import type { FormValue } from '../../wire/form.ts';
import { useSession } from '../client/session.ts';
import { languageName } from '../fields/languages.ts';
import { at, isSame } from '../fields/values.ts';
import { Dialog } from '../kit/dialog.tsx';
import { DiffView } from '../kit/diff-view.tsx';
import { Empty } from '../kit/states.tsx';
import type { EditorState } from './use-editor.ts';
import { valueText } from './value-text.ts';

/** What publishing the form would change, field by field and language by language. */
export function CompareDialog({ editor, onClose }: { editor: EditorState; onClose(): void }) {
  const { form, values, inputs } = editor;
  const { locales } = useSession().site;
  const parts = form.fields
    .filter(({ isComputed }) => !isComputed)
    .flatMap((field) => {
      const sides: [FormValue, FormValue] = [
        at(form.live ?? form.values, field.name),
        at(values, field.name),
      ];
      if (!field.isMultilingual) return { field, title: field.label, sides };
      return locales.map((locale) => ({
        field,
        title: `${field.label} (${languageName(locale)})`,
        sides: [at(sides[0], locale), at(sides[1], locale)] as typeof sides,
      }));
    })
    .filter(({ sides }) => !isSame(...sides));
  return (
    <Dialog size="large" title="What publishing would change" onClose={onClose}>
      {parts.length === 0 && <Empty icon={Equal} title="This is the same as the live version" />}
      {parts.map(({ field, title, sides: [before, after] }) => (
        <DiffView
          key={title}
          title={title}
          before={valueText(field, before, inputs.linked)}
          after={valueText(field, after, inputs.linked)}
        />
      ))}
    </Dialog>
  );
}
