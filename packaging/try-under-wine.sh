#!/usr/bin/env bash
# Runs the Windows archive under Wine: its launcher, a save, New case, and the earlier case again.
# Usage: packaging/try-under-wine.sh ARCHIVE.zip
# Needs wine, unzip and curl.
set -euo pipefail

work=$(mktemp -d)
export WINEPREFIX=$work/wine WINEDEBUG=-all
trap 'wineserver -k || true; wineserver -w; rm -rf "$work"' EXIT

unzip -q "${1:?Name the ZIP file that build-archives.sh made.}" -d "$work/archive"
# Without these overrides Wine would offer to fetch Mono and Gecko, and would open a browser.
WINEDLLOVERRIDES='mscoree,mshtml=' wineboot --init >/dev/null 2>&1
export WINEDLLOVERRIDES='mshtml,winebrowser.exe='
# Otherwise the runtime crashes under Wine 8, when it first frees a method that it generated.
export DOTNET_EnableWriteXorExecute=0
(cd "$work"/archive/* && wine cmd /c 'Start Forewarn.cmd' </dev/null >"$work/said" 2>&1) &

# Waits until what a command prints holds a text.
expect() {
  local text=$1 said
  shift
  for _ in {1..240}; do
    said=$("$@" 2>&1 || true)
    if grep -qF -- "$text" <<<"$said"; then
      return
    fi
    sleep 0.5
  done
  echo "error: '$*' never gave '$text'. It gave: $said" >&2
  cat "$work/said" >&2
  exit 1
}

expect http://127.0.0.1 cat "$work/said"
link=$(grep -om 1 'http://127.0.0.1:[0-9]*/[0-9a-f]*/' "$work/said")
get() { curl -sS --noproxy '*' "${link}api/$1"; }
post() {
  curl -sS --noproxy '*' --fail-with-body -H 'Content-Type: application/json' --data-binary "$2" "${link}api/$1"
}

post 'files/movements?name=moves.csv' $'from,to,date\nA,B,2024-06-01\nB,C,2024-06-02\n'
expect '"isCurrent":true' get state
post entries '{"node":"A","result":"positive","date":"2024-06-03"}'
expect '"listIsCurrent":true' get state

# This entry starts a ranking, whose files are open when the case is put aside.
post entries '{"node":"B","result":"negative","date":"2024-06-03"}'
post new-case '{}'
expect '"isEmpty":true' get state

earlier=$(basename "$WINEPREFIX"/drive_c/users/*/'Forewarn case'/earlier/*/)
post cases/open "{\"id\":\"$earlier\"}"
expect '"node":"B"' get entries
expect '"listIsCurrent":true' get state
echo "The launcher, two saves, New case and reopening all worked under $(wine --version 2>/dev/null)."
