const given = JSON.parse(
  (globalThis as { process?: { env: Record<string, string | undefined> } }).process?.env.TUNE ?? "{}",
);
export function T(name: string, value: number): number {
  return given[name] ?? value;
}
