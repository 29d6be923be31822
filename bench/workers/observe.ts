type Method = (...parameters: unknown[]) => unknown

/** Calls `after` whenever the method of any object of `instance`'s class has returned. */
export function observe<T extends object, R = unknown>(
  instance: T,
  methods: readonly (keyof T & string)[],
  after: (result: R, parameters: readonly unknown[]) => void,
): void {
  const prototype: Record<string, Method> = Object.getPrototypeOf(instance)
  for (const name of methods) {
    const original = prototype[name] as Method
    prototype[name] = function (this: T, ...parameters: unknown[]): unknown {
      const result = original.apply(this, parameters)
      after(result as R, parameters)
      return result
    }
  }
}
