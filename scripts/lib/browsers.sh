# shellcheck shell=bash
# Finds or installs the browsers that the tests drive. setup.sh reads this file.
#
# Set CHROMIUM, CHROMEDRIVER, FIREFOX or WEBKIT_DRIVER to the path of a program to use that one. Each is left empty
# if this system cannot have it, and its tests are then skipped.

APPLICATIONS="${APPLICATIONS:-/Applications}"
SKIPPED=""

# Ubuntu's browsers are snaps, which cannot read the files that the tests put in the temporary folder.
is_snap() { [[ "$1" = /snap/* ]] || { [ "$(head -c 2 "$1")" = '#!' ] && grep -q /snap/ "$1"; }; }

# find_program VARIABLE PROGRAM...: unless the variable names a program already, sets it to the first that is here.
find_program() {
  local name path="${!1:-}"
  if [ -n "$path" ]; then
    path="$(command -v "$path")" || give_up "$1 is set to \"${!1}\", but there is no such program. Correct it or unset it."
  else
    for name in "${@:2}"; do
      path="$(command -v "$name")" && ! is_snap "$path" && break
      path=""
    done
  fi
  export "$1=$path"
  [ -n "$path" ]
}

# do_without TESTS REMEDY
do_without() {
  [ -z "${CI:-}" ] || give_up "CI must run $1, but cannot. $2"
  say "Skipping $1. $2"
  SKIPPED="${SKIPPED:+$SKIPPED, }$1"
}

find_chromium() {
  find_program CHROMIUM google-chrome chromium chromium-browser \
    "$APPLICATIONS/Google Chrome.app/Contents/MacOS/Google Chrome" "$APPLICATIONS/Chromium.app/Contents/MacOS/Chromium"
}

find_chromedriver() { find_program CHROMEDRIVER chromedriver; }

need_chromium() {
  if ! { find_chromium && find_chromedriver; } && apt_offers chromium; then
    install_packages chromium chromium-driver fonts-dejavu-core
  fi
  find_chromium || do_without "the tests in Chromium" "Install Google Chrome, or set CHROMIUM to its path."
  find_chromedriver || do_without "the wasm tests" "Install ChromeDriver, or set CHROMEDRIVER to its path."
}

find_firefox() { find_program FIREFOX firefox-esr firefox "$APPLICATIONS/Firefox.app/Contents/MacOS/firefox"; }

need_firefox() {
  if ! find_firefox && apt_offers firefox-esr; then install_packages firefox-esr; fi
  find_firefox || do_without "the tests in Firefox" "Install a Firefox that is not a snap, or set FIREFOX to its path."
}

# WebKit has no headless mode, so it draws on Xvfb, a screen that exists only in memory.
find_webkit() { find_program WEBKIT_DRIVER WebKitWebDriver && has Xvfb; }

need_webkit() {
  local package
  for package in webkit2gtk-driver webkitgtk-webdriver; do
    if ! find_webkit && apt_offers "$package"; then install_packages "$package" xvfb; fi
  done
  find_webkit && return
  export WEBKIT_DRIVER=""
  do_without "the tests in WebKit" "They need Linux with Xvfb and WebKitWebDriver, whose path may be set in WEBKIT_DRIVER."
}
