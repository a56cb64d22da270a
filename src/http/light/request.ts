import { standIn } from './stand-in.ts';

class LightRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Headers;
  readonly address: URL;
  #real: Request | undefined;

  constructor(method: string, address: URL, headers: Headers) {
    this.method = method;
    this.url = address.href;
    this.headers = headers;
    this.address = address;
  }

  get real(): Request {
    this.#real ??= new Request(this.url, { method: this.method, headers: [...this.headers] });
    return this.#real;
  }
}

standIn(LightRequest, Request, ({ real }) => real);

/** A request without a body, for Corbel's own routes. `fetch` and `new Request` do not take it. */
export function lightRequest(method: 'GET' | 'HEAD', url: URL, headers: Headers): Request {
  return new LightRequest(method, url, headers) as unknown as Request;
}

/** A request's URL, which callers share and must not change. */
export function addressOf(request: Request): URL {
  return request instanceof LightRequest ? request.address : new URL(request.url);
}
