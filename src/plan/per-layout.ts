import { Cache } from '../base/cache.js';
import type { Layout } from '../layout/layout.js';

/** A cache of what is compiled from layouts. An entry lives as long as its layout, and layouts are few and bounded. */
export function perLayout<Plan>(): (layout: Layout, variant: string, compile: () => Plan) => Plan {
  const caches = new WeakMap<Layout, Cache<string, Plan>>();
  return (layout, variant, compile) => {
    const cache = caches.get(layout) ?? new Cache<string, Plan>(8);
    caches.set(layout, cache);
    return cache.get(variant, compile);
  };
}
