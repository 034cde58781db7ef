#!/bin/bash
# Times the drawing of frames in each of the window's views, for docs/window.md. It needs Xvfb and
# xdotool, and takes about a minute.
#     cargo build --release && benches/frames.sh
set -eu
novaforth=$(realpath "${1:-target/release/novaforth}")
if [ -z "${NOVAFORTH_STOPWATCH:-}" ]; then
    NOVAFORTH_STOPWATCH=1 exec xvfb-run -a -s '-screen 0 1280x800x24 -noreset' "$0" "$novaforth"
fi
scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; rm -r "$scratch"' EXIT
unset WAYLAND_DISPLAY

click() { xdotool mousemove "$1" "$2" sleep 0.2 mousedown 1 sleep 0.1 mouseup 1 sleep 0.2; }
# A loop that never ends, so that every frame is drawn. It is typed, because a file would be loaded flat out.
busy() {
    xdotool type --delay 1 'CREATE TABLE 600 ALLOT : SWEEP 600 0 DO I I TABLE + ! LOOP ;
: BUSY 0 BEGIN SWEEP 1+ DUP . AGAIN ; BUSY
'
}
machine() { busy; }
light() { click 1160 15; busy; }
program() { click 110 15; busy; }
map() { busy; click 408 532; click 1140 45; }
lesson() { xdotool sleep 1; for step in $(seq 40); do xdotool mousemove $((1050 + step)) 82 sleep 0.05; done; }
models() { click 236 15; xdotool sleep 1 key F11 key F11 key F5; }

# Takes a title, one of the functions above, and novaforth's arguments.
measure() {
    XDG_DATA_HOME=$(mktemp -d -p "$scratch") "$novaforth" "${@:3}" 2>"$scratch/report" &
    xdotool search --sync --onlyvisible --name novaforth: windowmove 0 0 windowfocus --sync
    $2
    sleep 6
    kill $!
    wait $!
    printf '%-28s%s\n' "$1" "$(grep frames "$scratch/report")"
}

measure 'Machine' machine
measure 'Machine, light' light
measure 'Machine, on standard' machine --machine standard
measure 'Program' program
measure 'Memory, filled and zoomed' map --machine standard
measure 'Learn' lesson learn indirect
measure 'Models' models
