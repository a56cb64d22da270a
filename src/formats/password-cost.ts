/** The costs of scrypt: N = 2^15 with these needs 32 MiB. Each hash names its own costs, so they can be raised. */
export const COST = { ln: 15, r: 8, p: 3 };
