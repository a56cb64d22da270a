import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LightHeaders } from '../../src/http/light/headers.ts';
import { lightRequest } from '../../src/http/light/request.ts';
import { lightResponse, realResponse } from '../../src/http/light/response.ts';

const outcomeOf = (work) => {
  try {
    return work();
  } catch (error) {
    return error.constructor;
  }
};

test('light headers do and refuse what real ones do', () => {
  const step = fc.tuple(
    fc.constantFrom('set', 'append', 'delete', 'get', 'has'),
    fc.constantFrom('Vary', 'vary', 'Set-Cookie', 'Cookie', '__proto__', 'a.b', 'no name', ''),
    fc.constantFrom('a', 'b c', '', ' padded\t', 'é', '€', 'two\nlines', 'ends\n'),
  );
  const property = fc.property(fc.array(step), (steps) => {
    const [light, real] = [new LightHeaders(), new Headers()];
    for (const [method, ...args] of steps)
      expect(outcomeOf(() => light[method](...args))).toBe(outcomeOf(() => real[method](...args)));
    expect([[...light], [...light.keys()], [...light.values()]]).toEqual([
      [...real],
      [...real.keys()],
      [...real.values()],
    ]);
    expect(light.getSetCookie()).toEqual(real.getSetCookie());
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a light response reads as a real one, and becomes one with its latest headers', async () => {
  const response = lightResponse('{"a":"é"}', 201, new LightHeaders([['Content-Type', 'application/json']]));
  expect(response).toBeInstanceOf(Response);
  expect(response.ok).toBe(true);
  response.headers.set('X-Late', '1');
  const real = realResponse(response);
  expect([real.constructor, real.status, real.headers.get('X-Late')]).toEqual([Response, 201, '1']);
  expect(await response.json()).toEqual({ a: 'é' });
  expect(response.bodyUsed).toBe(true);
});

test('a light response has no body under a status without one, and refuses an impossible status', () => {
  expect(lightResponse('text', 304, new LightHeaders()).body).toBeNull();
  expect(() => lightResponse('text', 99, new LightHeaders())).toThrow(RangeError);
});

test('a light request reads as a real one', async () => {
  const request = lightRequest(
    'GET',
    new URL('http://localhost/a?b'),
    LightHeaders.ofParsed({ accept: 'x' }),
  );
  expect(request).toBeInstanceOf(Request);
  expect([request.url, request.body, await request.text()]).toEqual(['http://localhost/a?b', null, '']);
  expect(request.clone().headers.get('Accept')).toBe('x');
});
