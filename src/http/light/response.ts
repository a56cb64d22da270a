import type { LightHeaders } from './headers.ts';
import { standIn } from './stand-in.ts';

/** Statuses that never have a body. */
const BODILESS = new Set([204, 205, 304]);

/** A response whose whole body is at hand, so that a server can send it without a stream. */
export class LightResponse {
  readonly status: number;
  readonly headers: LightHeaders;
  readonly content: string | Buffer | null;
  #real: Response | undefined;

  constructor(content: string | Buffer | null, status: number, headers: LightHeaders) {
    this.content = content;
    this.status = status;
    this.headers = headers;
  }

  get body(): Response['body'] {
    return this.content === null ? null : this.real.body;
  }

  /** The real response that holds the body. Its headers are a copy, and may be out of date. */
  get real(): Response {
    this.#real ??= this.toResponse();
    return this.#real;
  }

  /** A real response with the headers as they are now. */
  toResponse(): Response {
    return new Response(this.content, { status: this.status, headers: [...this.headers] });
  }

  clone(): Response {
    return this.toResponse();
  }
}

standIn(LightResponse, Response, ({ real }) => real);

/** A response for routes to give. `headers` must name the content type. A status without a body drops it. */
export function lightResponse(
  content: string | Buffer | null,
  status: number,
  headers: LightHeaders,
): Response {
  const light = new LightResponse(BODILESS.has(status) ? null : content, status, headers);
  // Any other status is for `Response` to judge.
  const isUsual = Number.isInteger(status) && status >= 200 && status <= 599;
  return isUsual ? (light as unknown as Response) : light.toResponse();
}

/** A response that can be handed to code other than Corbel's. */
export function realResponse(response: Response): Response {
  return response instanceof LightResponse ? response.toResponse() : response;
}
