import { Heap as Arenas } from "@mehrotra/core";

/** Wasm memory for factors. */
export class Heap {
  /** @internal */
  readonly arenas: Arenas;

  /** A shared heap's memory can be handed to workers. */
  constructor(shared: boolean) {
    this.arenas = new Arenas(shared);
  }

  /** No memory handed out so far will be handed out again. */
  retire(): void {
    this.arenas.retire();
  }
}
