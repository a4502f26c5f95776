# shellcheck shell=bash
# Finds or installs what the scripts need. Tools go to a cache outside the checkout, so a second clone reuses them.

CACHE="${LEVELIZE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/levelize}"
WASM=wasm32-unknown-unknown
# Must equal the wasm-bindgen in Cargo.toml.
BINDGEN_VERSION=0.2.130
TRUNK_VERSION=0.21.14

# $CACHE/rust exists only where Debian's Rust stands in for rustup's.
export PATH="$CACHE/rust:$CACHE/tools/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"
export TRUNK_OFFLINE=true TRUNK_SKIP_VERSION_CHECK=true

say() { printf '\n== %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }
give_up() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

apt_get() {
  if [ "$(id -u)" = 0 ]; then
    DEBIAN_FRONTEND=noninteractive apt-get "$@" >&2
  else
    sudo DEBIAN_FRONTEND=noninteractive apt-get "$@" >&2
  fi
}

apt_update() {
  [ -n "${APT_UPDATED:-}" ] || apt_get update -qq
  APT_UPDATED=1
}

install_packages() {
  has apt-get || give_up "Install $* with your package manager, and run this again."
  say "Installing $*"
  apt_update
  apt_get install -y -qq --no-install-recommends "$@"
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
      RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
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
  elif [ "$(id -u)" = 0 ] && has apt-get && apt_update && apt-cache show rustc-web >/dev/null 2>&1; then
    install_debian_rust
  elif has rustup; then
    say "Adding Rust's wasm target"
    rustup target add "$WASM"
  else
    give_up "Levelize needs Rust 1.95 or later, with the wasm target. Install rustup, and run this again."
  fi
}

# need_tool PROGRAM CRATE VERSION [FLAG...]
need_tool() {
  if has "$1" && "$1" --version | grep -qF " $3"; then return; fi
  say "Building $2 $3 (a few minutes, once)"
  # An optimized build takes over twice as long, and saves under a second a run.
  CARGO_PROFILE_DEV_DEBUG=0 CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false \
    cargo install -q --debug --force --root "$CACHE/tools" "$2" --version "$3" "${@:4}"
  hash -r
}

need_node() {
  has npm || install_packages nodejs npm
  [ "$(node -p 'parseInt(process.versions.node)')" -ge 20 ] || give_up "Levelize needs Node 20 or later, not $(node -v)."
  if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
    say "Installing the Node packages"
    npm ci --no-audit --no-fund >&2
  fi
}

need_wasm() {
  has cc || install_packages build-essential
  has xz || install_packages xz-utils
  need_rust
  need_tool wasm-bindgen wasm-bindgen-cli "$BINDGEN_VERSION"
  need_tool trunk trunk "$TRUNK_VERSION" --locked
  need_node
  cargo fetch -q --locked
}

# first_of PROGRAM...: the path of the first that is installed.
first_of() {
  local name
  for name; do command -v "$name" && return; done
  return 1
}

need_chromium() {
  CHROMIUM="${CHROMIUM:-$(first_of google-chrome chromium chromium-browser || true)}"
  CHROMEDRIVER="${CHROMEDRIVER:-$(first_of chromedriver || true)}"
  if [ -z "$CHROMIUM" ] || [ -z "$CHROMEDRIVER" ]; then
    install_packages chromium chromium-driver fonts-dejavu-core
    CHROMIUM="$(command -v chromium)" CHROMEDRIVER="$(command -v chromedriver)"
  fi
  export CHROMIUM CHROMEDRIVER
}

need_test_programs() {
  local missing=()
  { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1 || rustup component add clippy rustfmt
  [ -n "${FIREFOX:-}" ] || first_of firefox-esr firefox >/dev/null || missing+=(firefox-esr)
  has soffice || missing+=(libreoffice-calc)
  has pdftotext || missing+=(poppler-utils)
  has shellcheck || missing+=(shellcheck)
  [ ${#missing[@]} = 0 ] || install_packages "${missing[@]}"
  export FIREFOX="${FIREFOX:-$(first_of firefox-esr firefox)}"
}

# need_python MODULE REQUIREMENT...
need_python() {
  export PYTHON="$CACHE/venv/bin/python"
  if "$PYTHON" -c "import $1" 2>/dev/null; then return; fi
  python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
  say "Installing ${*:2}"
  python3 -m venv "$CACHE/venv"
  "$PYTHON" -m pip install -q "${@:2}" >&2
}

need_peers() {
  need_python PySAM numpy 'nrel-pysam==7.1.*'
  export PEERS_PYTHON="$PYTHON"
}
