/** `JSON.stringify`, which also escapes the controls that it leaves alone and a terminal obeys. */
export function toJson(value: unknown): string {
  return String(JSON.stringify(value)).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
