import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { MAX_JSON_DEPTH } from '../../formats/json/parse.ts';

/** How deep lists and maps may nest. A value is the same whether a file or a request brought it. */
export const MAX_YAML_DEPTH = MAX_JSON_DEPTH;

/** The message for more than that. */
export const TOO_DEEP = `lists and maps are nested more than ${MAX_YAML_DEPTH} levels deep`;

let library: typeof Yaml | undefined;

/** The library's own reading of a text, in which every scalar is text, and the library itself. */
export function parseYamlDocument(
  text: string,
  more: Yaml.ParseOptions = {},
): { yaml: typeof Yaml; document: Yaml.Document.Parsed } {
  library ??= createRequire(import.meta.url)('yaml') as typeof Yaml;
  // The library's own test for duplicate keys takes quadratic time.
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, ...more } as const;
  const parser = new library.Parser();
  const tokens: Yaml.CST.Token[] = [];
  for (const lexeme of new library.Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    // The parser and the composer recurse once for each level. The document and a scalar are on the stack too.
    if (parser.stack.length <= MAX_YAML_DEPTH + 2) continue;
    const document = library.parseDocument('', options);
    document.errors.push(
      new library.YAMLParseError([parser.offset, parser.offset], 'RESOURCE_EXHAUSTION', TOO_DEEP),
    );
    return { yaml: library, document };
  }
  tokens.push(...parser.end());
  const [first, second] = new library.Composer(options).compose(tokens, true, text.length);
  const document = first as Yaml.Document.Parsed;
  if (second) {
    const [start, end] = second.range;
    document.errors.push(
      new library.YAMLParseError([start, end], 'MULTIPLE_DOCS', 'Source contains multiple documents'),
    );
  }
  return { yaml: library, document };
}
