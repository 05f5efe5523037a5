/**
 * Computes a value once for each source object, on first use. Policies and files never change (an edit makes
 * new ones), so a derived value is never stale and is collected with its source.
 */
export function derived<Source extends object, Value>(
  compute: (source: Source) => Value,
): (source: Source) => Value {
  const cache = new WeakMap<Source, Value>();
  return (source) => {
    const known = cache.get(source);
    if (known !== undefined || cache.has(source)) return known as Value;
    const value = compute(source);
    cache.set(source, value);
    return value;
  };
}
