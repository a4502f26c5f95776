# shellcheck shell=bash
# Finds or installs what the scripts need. Tools go to a cache outside the checkout, so a second clone reuses them.

CACHE="${LEVELIZE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/levelize}"

# $CACHE/rust exists only where Debian's Rust stands in for rustup's.
export PATH="$CACHE/rust:$CACHE/tools/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"
export TRUNK_OFFLINE=true TRUNK_SKIP_VERSION_CHECK=true
# By convention any value turns colour off, but Trunk stops on one that is not "true" or "false".
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi

. scripts/lib/rust.sh
. scripts/lib/browsers.sh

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

# apt_offers PACKAGE: whether this system's apt has a real package of that name.
apt_offers() {
  has apt-get && apt_update && [[ "$(LC_ALL=C apt-cache policy "$1")" =~ Candidate:\ [0-9] ]]
}

install_packages() {
  has apt-get || give_up "Install $* with your package manager, and run this again."
  say "Installing $*"
  apt_update
  apt_get install -y -qq --no-install-recommends "$@"
}

need_node() {
  has npm || install_packages nodejs npm
  [ "$(node -p 'parseInt(process.versions.node)')" -ge 20 ] || give_up "Levelize needs Node 20 or later, not $(node -v)."
  if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
    say "Installing the Node packages"
    npm ci --no-audit --no-fund >&2
  fi
}

# Says how long the missing tools will take, from rough times on two cores.
announce_setup() {
  local minutes=0
  has_wasm_target || minutes=$((minutes + 2))
  has_bindgen || minutes=$((minutes + 3))
  has_trunk || if has micromamba; then minutes=$((minutes + 1)); else minutes=$((minutes + 7)); fi
  [ "$minutes" = 0 ] || say "Setting up the tools takes about $minutes minutes on two cores, and is done only once.
   After that, the first build of the page takes about 5 minutes."
}

need_wasm() {
  announce_setup
  has cc || install_packages build-essential
  has xz || install_packages xz-utils
  need_rust
  need_bindgen
  need_trunk
  need_node
  cargo fetch -q --locked
}

need_test_programs() {
  local missing=()
  { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1 || rustup component add clippy rustfmt
  # On macOS, LibreOffice keeps its command inside the application.
  has soffice || PATH="$PATH:$APPLICATIONS/LibreOffice.app/Contents/MacOS"
  has soffice || missing+=(libreoffice-calc)
  has pdftotext || missing+=(poppler-utils)
  has shellcheck || missing+=(shellcheck)
  [ ${#missing[@]} = 0 ] || install_packages "${missing[@]}"
  need_firefox
  need_webkit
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
