/**
 * Makes a class a stand-in for a built-in one, which stays as it is. Its instances pass `instanceof`, and
 * each member that it does not define is that of the real object, which is only made for that.
 */
export function standIn<Light extends object>(
  light: { prototype: Light },
  builtIn: { prototype: object },
  realOf: (light: Light) => object,
): void {
  for (const key of Object.getOwnPropertyNames(builtIn.prototype)) {
    if (Object.hasOwn(light.prototype, key)) continue;
    Object.defineProperty(light.prototype, key, {
      get() {
        const real = realOf(this);
        const member = Reflect.get(real, key);
        return typeof member === 'function' ? member.bind(real) : member;
      },
    });
  }
  Object.setPrototypeOf(light.prototype, builtIn.prototype);
}
