/** Whether arrays and objects nest deeper than `limit`. It looks no deeper than that, so any value is safe to pass. */
export function nestsDeeperThan(value: unknown, limit: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return limit === 0 || Object.values(value).some((inner) => nestsDeeperThan(inner, limit - 1));
}
