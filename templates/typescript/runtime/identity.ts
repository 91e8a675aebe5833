// A program can load this package twice, as an ES module and as CommonJS, and so have two classes
// for each error. `instanceof` takes them for one.

/** Each subclass in this package names itself in a static `_identity`, which no minifier changes. */
export abstract class PackageError extends Error {
  /** Tells this package from any other SDK, and from its own other versions. */
  static readonly _package: string = "{user-agent}";

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: it is the subclass that is asked about.
    return isInstance(value, this);
  }
}

function isInstance(value: unknown, wanted: object): boolean {
  if (Function.prototype[Symbol.hasInstance].call(wanted, value)) return true;
  // A user's subclass has no identity of its own, and so no twin.
  const identity = identityOf(wanted);
  if (identity === undefined || !(value instanceof Error)) return false;
  const maker: object | undefined = Object.getPrototypeOf(value).constructor;
  if (!maker || (maker as { _package?: unknown })._package !== PackageError._package) return false;
  for (let each: object | null = maker; each; each = Object.getPrototypeOf(each)) {
    if (identityOf(each) === identity) return true;
  }
  return false;
}

function identityOf(errorClass: object): unknown {
  return Object.getOwnPropertyDescriptor(errorClass, "_identity")?.value;
}
