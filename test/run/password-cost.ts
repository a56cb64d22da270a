/** Stands in for `src/formats/password-cost.ts` in the tests' own process. The bundled command has the real costs. */
export const COST = { ln: 6, r: 8, p: 1 };
