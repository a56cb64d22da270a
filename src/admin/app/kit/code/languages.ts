import { StreamLanguage } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import type { Language } from '../code-editor.tsx';

const STRUCTRSCRIPT = StreamLanguage.define({
  name: 'structrscript',
  token(stream) {
    if (stream.match(/^("(\\.|[^"\\])*"?|'(\\.|[^'\\])*'?)/)) return 'string';
    if (stream.match(/^-?\d+(\.\d+)?/)) return 'number';
    if (stream.match(/^\.[\w$]+/)) return null;
    if (stream.match(/^[\w$]+(?=\s*\()/)) return 'variableName.function';
    if (stream.match(/^(true|false|null|this|me|current|data|request|page)\b/)) return 'keyword';
    if (!stream.match(/^[\w$]+/)) stream.next();
    return null;
  },
});

/** The highlighting of a language. Each is a chunk of its own. */
export async function loadLanguage(language: Language): Promise<Extension> {
  switch (language) {
    case 'markdown': {
      const { markdown, markdownLanguage } = await import('@codemirror/lang-markdown');
      return markdown({ base: markdownLanguage, completeHTMLTags: false });
    }
    case 'html':
      return (await import('@codemirror/lang-html')).html();
    case 'javascript':
      return (await import('@codemirror/lang-javascript')).javascript();
    case 'yaml':
      return (await import('@codemirror/lang-yaml')).yaml();
    case 'cypher':
      return StreamLanguage.define((await import('@codemirror/legacy-modes/mode/cypher')).cypher);
    case 'structrscript':
      return STRUCTRSCRIPT;
    case 'text':
      return [];
  }
}
