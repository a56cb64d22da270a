import { Cell } from './cell.ts';

/** The path that the site is served under: empty, or `/docs`. */
export const BASE = document.documentElement.dataset.base ?? '';

/** One broken rule, in the error envelope. */
export interface Fault {
  property?: string;
  token: string;
  message: string;
}

interface Envelope {
  message?: string;
  hint?: string;
  reason?: string;
  errors?: Fault[];
  location?: { file: string; line?: number; column?: number };
}

/** A request that the server refused, or that did not reach it (status 0). */
export class ApiError extends Error {
  readonly status: number;
  readonly hint: string | undefined;
  /** The `code` of the server's error. */
  readonly reason: string | undefined;
  readonly faults: Fault[];
  /** The whole answer. */
  readonly body: Envelope;

  constructor(status: number, body: Envelope) {
    super(body.message ?? `the server answered with status ${status}`);
    this.status = status;
    this.hint = body.hint;
    this.reason = body.reason;
    this.faults = body.errors ?? [];
    this.body = body;
  }
}

/** What a request may have besides its verb and path. */
export interface RequestOptions {
  /** Sent as JSON, unless it is a `FormData` or `Blob`. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** While the session is over: takes whether the user has signed in again. */
export const signInRequest = new Cell<((hasSignedIn: boolean) => void) | null>(null);
let signingIn: Promise<boolean> | undefined;

/** The URL of a path: `lists/Post` is below `/admin/api/`, and `/api/Post` below the site's base. */
export function apiUrl(path: string): string {
  return path.startsWith('/') ? BASE + path : `${BASE}/admin/api/${path}`;
}

/** Sends a request, and gives its JSON. If the session has expired, the user signs in and it is sent again. */
export async function request<Result>(
  verb: string,
  path: string,
  options: RequestOptions = {},
): Promise<Result> {
  let response = await send(verb, path, options);
  if (response.status === 401 && (await renewSession())) response = await send(verb, path, options);
  return readAnswer(response);
}

/** `request` by verb. */
export const api = {
  get: <Result>(path: string, signal?: AbortSignal) => request<Result>('GET', path, { signal }),
  post: <Result>(path: string, body?: unknown) => request<Result>('POST', path, { body }),
  put: <Result>(path: string, body?: unknown) => request<Result>('PUT', path, { body }),
  patch: <Result>(path: string, body?: unknown) => request<Result>('PATCH', path, { body }),
  delete: <Result>(path: string, body?: unknown) => request<Result>('DELETE', path, { body }),
};

/** After a 401: has the user sign in if the session is over, and says whether to try again. */
export function renewSession(): Promise<boolean> {
  signingIn ??= askToSignIn().finally(() => {
    signingIn = undefined;
    signInRequest.set(null);
  });
  return signingIn;
}

/** Signs in. Throws an `ApiError` for a wrong name or password. */
export async function signIn(name: string, password: string): Promise<void> {
  await readAnswer(await send('POST', '/structr/rest/login', { body: { name, password } }));
}

/** The message of anything thrown, as a sentence. */
export function messageOf(thrown: unknown): string {
  const text = thrown instanceof Error ? thrown.message : String(thrown);
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? '' : '.');
}

/** The API also answers 401 to a signed-in user for whom an endpoint is closed. */
async function askToSignIn(): Promise<boolean> {
  if ((await send('HEAD', 'session', {})).status !== 401) return false;
  return new Promise((answer) => signInRequest.set(answer));
}

async function send(
  method: string,
  path: string,
  { body, headers, signal }: RequestOptions,
): Promise<Response> {
  const isRaw = body === undefined || body instanceof FormData || body instanceof Blob;
  try {
    return await fetch(apiUrl(path), {
      method,
      signal,
      headers: {
        Accept: 'application/json',
        ...(!isRaw && { 'Content-Type': 'application/json' }),
        ...headers,
      },
      body: isRaw ? body : JSON.stringify(body),
    });
  } catch (thrown) {
    if (signal?.aborted) throw thrown;
    throw new ApiError(0, {
      message: 'the server cannot be reached',
      hint: 'Check your connection and try again.',
    });
  }
}

async function readAnswer<Result>(response: Response): Promise<Result> {
  if (!response.ok) throw new ApiError(response.status, (await response.json().catch(() => null)) ?? {});
  const text = await response.text();
  return JSON.parse(text || 'null');
}
