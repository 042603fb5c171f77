const CHUNK_BYTES = 8192;

/** Hands out zeroed arrays. Short ones share a buffer, since allocating would otherwise rule small problems. */
export class Arena {
  private buffer = new ArrayBuffer(CHUNK_BYTES);
  private used = 0;

  floats(length: number): Float64Array {
    const at = this.reserve(8 * length);
    return at < 0 ? new Float64Array(length) : new Float64Array(this.buffer, at, length);
  }

  integers(length: number): Int32Array {
    const at = this.reserve(4 * length);
    return at < 0 ? new Int32Array(length) : new Int32Array(this.buffer, at, length);
  }

  flags(length: number): Uint8Array {
    const at = this.reserve(length);
    return at < 0 ? new Uint8Array(length) : new Uint8Array(this.buffer, at, length);
  }

  copy(source: Float64Array): Float64Array {
    const copy = this.floats(source.length);
    copy.set(source);
    return copy;
  }

  /** The offset of so many bytes in the current buffer, or -1 where they are better off alone. */
  private reserve(bytes: number): number {
    if (bytes > CHUNK_BYTES / 2) return -1;
    if (this.used + bytes > CHUNK_BYTES) {
      this.buffer = new ArrayBuffer(CHUNK_BYTES);
      this.used = 0;
    }
    const at = this.used;
    this.used += (bytes + 7) & ~7;
    return at;
  }
}
