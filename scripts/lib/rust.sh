# shellcheck shell=bash
# Rust with the wasm target, and the two tools that turn its output into a page. setup.sh reads this file.

WASM=wasm32-unknown-unknown
# Must equal the wasm-bindgen in Cargo.toml.
BINDGEN_VERSION=0.2.130
TRUNK_VERSION=0.21.14

# rust_flags FLAG...: gives the compiler these flags, and has it write fixed names in place of this computer's folders.
# The compiler records a source path wherever code can panic, so the bytes would otherwise depend on the builder.
rust_flags() {
  local registry home="${CARGO_HOME:-$HOME/.cargo}"
  # Where two of these fit a path, the later one counts.
  local flags=("$@" "--remap-path-prefix=$home=/cargo" "--remap-path-prefix=$(pwd -P)=.")
  [ -z "${CARGO_TARGET_DIR:-}" ] || flags+=("--remap-path-prefix=$CARGO_TARGET_DIR=./target")
  flags+=("--remap-path-prefix=$(rustc --print sysroot)/lib/rustlib/src/rust=/rustc/$(rustc -vV | sed -n 's/^commit-hash: //p')")
  for registry in "$home"/registry/src/*; do flags+=("--remap-path-prefix=$registry=/crates"); done
  # Unlike RUSTFLAGS, this form allows a space in a path.
  CARGO_ENCODED_RUSTFLAGS="$(IFS=$'\x1f' && echo "${flags[*]}")"
  export CARGO_ENCODED_RUSTFLAGS
}

# Makes the wasm that is built next the same on every computer with this toolchain.
build_reproducibly() {
  # A trial build with another profile can match no published hash, and true paths are of more use in it.
  [ -z "${CARGO_PROFILE_WASM_LTO:-}" ] || return 0
  local flags
  # Flags in the environment replace those of Cargo's settings, so those are repeated.
  read -ra flags < <(sed -n 's/^rustflags = //p' .cargo/config.toml | tr -d '][",')
  rust_flags "${flags[@]}"
}

has_wasm_target() {
  has rustc && compgen -G "$(rustc --print sysroot)/lib/rustlib/$WASM/lib/libstd-*" >/dev/null
}

# Debian ships a current Rust with the source of its standard library, from which the wasm one can be built.
install_debian_rust() {
  install_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
  mkdir -p "$CACHE/rust"
  ln -sf /usr/bin/{cargo,rustc,rustdoc,rustfmt,cargo-fmt,cargo-clippy,clippy-driver} "$CACHE/rust"
  hash -r
  if has_wasm_target; then return; fi
  say "Building Rust's standard library for wasm (about a minute)"
  local scratch rustlib linker_folder
  scratch="$(mktemp -d)"
  rustlib="$(rustc --print sysroot)/lib/rustlib"
  linker_folder="$rustlib/$(rustc --print host-tuple)/bin"
  (
    cd "$scratch" && cargo init -q --lib --vcs none --name empty &&
      rust_flags -Cembed-bitcode=yes -Zforce-unstable-if-unmarked && RUSTC_BOOTSTRAP=1 \
        cargo build -q --release -Zbuild-std=std,panic_abort,test --target "$WASM" --target-dir built
  )
  rm "$scratch/built/$WASM"/release/deps/libempty-*
  mkdir -p "$rustlib/$WASM/lib" "$linker_folder"
  ln -sf "$(command -v lld-22)" "$linker_folder/rust-lld"
  cp "$scratch/built/$WASM"/release/deps/*.{rlib,rmeta} "$rustlib/$WASM/lib"
  rm -r "$scratch"
}

need_rust() {
  if has_wasm_target; then
    return
  elif [ "$(id -u)" = 0 ] && apt_offers rustc-web; then
    install_debian_rust
  elif has rustup; then
    say "Adding Rust's wasm target"
    rustup target add "$WASM"
  else
    give_up "Levelize needs Rust 1.95 or later, with the wasm target. Install rustup, and run this again."
  fi
}

has_version() { has "$1" && "$1" --version 2>/dev/null | grep -qF " $2"; }
has_bindgen() { has_version wasm-bindgen "$BINDGEN_VERSION"; }
has_trunk() { has_version trunk "$TRUNK_VERSION"; }

# build_tool CRATE VERSION
build_tool() {
  say "Building $1 $2 (a few minutes, once)"
  # An optimized build takes over twice as long, and saves under a second a run.
  local install=(cargo install -q --debug --force --root "$CACHE/tools" "$1" --version "$2")
  local -x CARGO_PROFILE_DEV_DEBUG=0 CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false
  # The locked libraries give every builder the same tool, but a mirror may lack one of them.
  "${install[@]}" --locked 2>/dev/null || "${install[@]}"
  hash -r
}

# Saves compiling Trunk. It fails quietly, since compiling is still open to us.
take_trunk_from_conda_forge() {
  has micromamba || return
  say "Installing Trunk $TRUNK_VERSION from conda-forge"
  micromamba create -q -y -p "$CACHE/trunk" --override-channels -c conda-forge "trunk=$TRUNK_VERSION" >&2 || return
  mkdir -p "$CACHE/tools/bin"
  ln -sf "$CACHE/trunk/bin/trunk" "$CACHE/tools/bin/trunk"
  hash -r
  has_trunk
}

need_bindgen() { has_bindgen || build_tool wasm-bindgen-cli "$BINDGEN_VERSION"; }
need_trunk() { has_trunk || take_trunk_from_conda_forge || build_tool trunk "$TRUNK_VERSION"; }
