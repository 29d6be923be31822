// @cloudflare/vitest-pool-workers 0.15 wraps its entry points' prototypes in one more Proxy for every request and
// every object (see its createProxyPrototypeClass). After a thousand requests, each takes half a second.
// One layer does all that is needed, so wrapping such a proxy again returns it as it is.
const poolProxies = new WeakSet()

globalThis.Proxy = new Proxy(Proxy, {
  construct(NativeProxy, [target, handler]) {
    if (poolProxies.has(target)) return target
    const proxy = new NativeProxy(target, handler)
    if (String(handler.get).includes('getUnknownPrototypeKey')) poolProxies.add(proxy)
    return proxy
  },
})
