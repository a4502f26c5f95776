/** Defined by the script that wasm-bindgen generates, which stands before shell.js in the page. */
declare const wasm_bindgen: Glue;
