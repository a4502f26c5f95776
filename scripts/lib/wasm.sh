# shellcheck shell=bash

# build_wasm CRATE LIBRARY FOLDER: writes engine.js and engine_bg.wasm, with the page's profile.
build_wasm() {
  (build_reproducibly && cargo build -q --locked -p "$1" --lib --profile wasm --target "$WASM")
  rm -rf "$3"
  wasm-bindgen --target web --omit-default-module-path --remove-name-section --out-dir "$3" --out-name engine \
    "${CARGO_TARGET_DIR:-target}/$WASM/wasm/$2.wasm"
}
