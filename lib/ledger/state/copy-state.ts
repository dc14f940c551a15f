/** A deep copy of what survives JSON, as every state does. `structuredClone` takes several times as long. */
export function copyState<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  // Each copy has the shape of its original.
  if (Array.isArray(value)) return value.map(copyState) as T;
  // Spreading keeps a key named __proto__ as a plain one, and so the assignments below do too.
  const copy = { ...value };
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyState(copy[key]);
  return copy;
}
