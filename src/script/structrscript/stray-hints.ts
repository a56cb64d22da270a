const OPERATORS = new Map(
  Object.entries({
    '+': 'add',
    '-': 'subt',
    '*': 'mult',
    '/': 'quot',
    '%': 'mod',
    '=': 'equal',
    '==': 'equal',
    '===': 'equal',
    '<': 'lt',
    '<=': 'lte',
    '>': 'gt',
    '>=': 'gte',
    '&': 'and',
    '&&': 'and',
    '|': 'or',
    '||': 'or',
    '??': 'coalesce',
  }),
);

/** How to say in StructrScript what the author meant by a stray token between these two operands. */
export function strayHint(stray: string, left = 'a', right = 'b'): string {
  const name = stray === '+' && /^['"]/m.test(`${left}\n${right}`) ? 'concat' : OPERATORS.get(stray);
  if (name) return `It has no operators: write ${name}(${left}, ${right}).`;
  if (stray.startsWith('!=')) return `It has no operators: write not(equal(${left}, ${right})).`;
  if (stray === '!') return `It has no operators: write not(${right}), or path!word for a default.`;
  if (stray === '?') return `It has no operators: write if(${left}, ${right}, …).`;
  if (stray === '//' || stray === '/*') return 'It has no comments.';
  if (stray === ';') return 'To run several things, group them: (a, b).';
  if (stray === '`') return 'Put text in single or double quotes.';
  return 'Put text in quotes, or write JavaScript as ${{ … }}, with no blank between the braces.';
}
