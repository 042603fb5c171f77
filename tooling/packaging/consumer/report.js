const EMPTY_MODULE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);

/** Puts the answers in the page, with whether it may run Wasm. */
export async function report(answers) {
  const wasm = await WebAssembly.compile(EMPTY_MODULE).then(
    () => true,
    () => false,
  );
  document.body.appendChild(document.createElement("output")).textContent = JSON.stringify({ ...answers, wasm });
}
