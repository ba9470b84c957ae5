#!/bin/sh
# Opens the app on the folder that is named, or else on the usual case.
folder=${1:-"$HOME/Forewarn case"}

# A file manager gives a script no window, and without one the app could not be stopped.
if [ ! -t 1 ] && [ $# -eq 0 ] && [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ]; then
  for terminal in x-terminal-emulator konsole xterm; do
    if command -v "$terminal" >/dev/null; then
      exec "$terminal" -e "$0" "$folder"
    fi
  done
fi

"$(dirname "$0")/program/forewarn" serve "$folder" && exit
status=$?
if [ -t 0 ]; then
  printf 'Press Enter to close. '
  read -r _
fi
exit "$status"
