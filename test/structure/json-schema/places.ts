/** The forms that a schema allows, with references followed. */
export function formsOf(schema, root) {
  if (schema.$ref) return formsOf(root.definitions[schema.$ref.split('/').at(-1)], root);
  return (schema.anyOf ?? schema.allOf)?.flatMap((form) => formsOf(form, root)) ?? [schema];
}

/** The words that a schema offers, alone or in a list. */
export function wordsOf(schema, root) {
  return formsOf(schema, root).flatMap((form) => form.enum ?? (form.items ? wordsOf(form.items, root) : []));
}

/** Values that fit a schema, short of maps: each word, and one of each other kind. */
export function valuesOf(schema, root) {
  return formsOf(schema, root).flatMap((form) => {
    if (form.enum ?? form.examples) return form.enum ?? form.examples;
    if (form.items) return valuesOf(form.items, root).map((value) => [value]);
    if (form.pattern) return ['x', 'X', 'yes'].filter((text) => new RegExp(form.pattern).test(text));
    const [type] = [form.type].flat();
    return { string: ['x'], boolean: [true], integer: [1], number: [1.5] }[type] ?? [];
  });
}

/**
 * Every kind of map in a file's schema, once. `wrap` gives a whole file in which that map has some entries besides
 * those that it needs.
 */
export function mapsIn(root) {
  const found = new Map();
  const visit = (schema, path, outer) => {
    for (const form of formsOf(schema, root)) {
      if (form.items) visit(form.items, `${path}[]`, (value) => outer([value]));
      const identity = form.properties ?? form.additionalProperties;
      if (!identity || found.has(identity)) continue;
      const needed = (form.required ?? []).map((key) => [key, valuesOf(form.properties[key], root)[0] ?? {}]);
      const wrap = (entries) => outer({ ...Object.fromEntries(needed), ...entries });
      found.set(identity, { path, form, wrap });
      for (const [key, inner] of keysOf(form))
        visit(inner, `${path}.${key}`, (value) => wrap({ [key]: value }));
    }
  };
  visit(root, '', (value) => value);
  return [...found.values()];
}

/** The keys of a map with their schemas. `own` stands for any key that the author chooses. */
export function keysOf({ properties = {}, additionalProperties }) {
  return Object.entries({
    ...properties,
    ...(additionalProperties instanceof Object && { own: additionalProperties }),
  });
}
