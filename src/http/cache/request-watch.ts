import { noteVolatile } from '../../graph/reads.ts';
import type { ScriptRequest } from '../../script/run.ts';

/** The parts of a URL that every key of the cache holds. */
const IN_KEY = new Set<unknown>(['origin', 'protocol', 'host', 'hostname', 'port', 'pathname']);

/** Finds out what a render takes from its request. Whatever is not known to be harmless counts against it. */
export class RequestWatch {
  readsQuery = false;

  /** The same request. To use anything but its URL and parameters makes the render volatile. */
  wrap(request: ScriptRequest): ScriptRequest {
    const url = watched(request.url, (key) => {
      this.readsQuery ||= !IN_KEY.has(key);
    });
    return watched({ ...request, url }, (key) => {
      if (key === 'params') this.readsQuery = true;
      else if (key !== 'url') noteVolatile();
    });
  }
}

function watched<Target extends object>(target: Target, note: (key: string | symbol) => void): Target {
  return new Proxy(target, {
    get(_, key) {
      note(key);
      const member = Reflect.get(target, key);
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
}
