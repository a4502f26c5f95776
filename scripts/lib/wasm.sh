# shellcheck shell=bash

# build_wasm CRATE LIBRARY FOLDER: writes engine.js and engine_bg.wasm, optimized as index.html has Trunk do it.
build_wasm() {
  cargo build -q --locked -p "$1" --lib --profile wasm --target "$WASM"
  rm -rf "$3"
  wasm-bindgen --target web --omit-default-module-path --out-dir "$3" --out-name engine \
    "${CARGO_TARGET_DIR:-target}/$WASM/wasm/$2.wasm"
  wasm-opt -Oz --enable-bulk-memory --enable-nontrapping-float-to-int --enable-simd \
    "$3/engine_bg.wasm" -o "$3/engine_bg.wasm"
}
