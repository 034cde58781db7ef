#!/bin/bash
# Measures the window under Xvfb, for docs/window.md. Linux only; it takes about four minutes.
#     cargo build --release && benches/window.sh
set -eu
novaforth=$(realpath "${1:-target/release/novaforth}")
scratch=$(mktemp -d)
cd "$scratch"
Xvfb -displayfd 3 -noreset -screen 0 1280x800x24 3>display 2>/dev/null &
trap 'kill $(jobs -p) 2>/dev/null; rm -r "$scratch"' EXIT
until [ -s display ]; do sleep 0.1; done
DISPLAY=:$(cat display)
export DISPLAY XDG_DATA_HOME=$scratch
unset WAYLAND_DISPLAY

cat >busy.fth <<'FORTH'
CREATE TABLE 600 ALLOT
: SWEEP 600 0 DO I I TABLE + ! LOOP ;
: BUSY 0 BEGIN SWEEP 1+ DUP . AGAIN ;
BUSY
FORTH

open() {
    "$novaforth" "$@" &
    pid=$!
    xdotool search --sync --onlyvisible --name novaforth: windowfocus --sync
}
close() { kill $pid; wait $pid; }
ticks() { awk '{ print $14 + $15 }' /proc/$pid/stat; }
peak() { awk '/VmHWM/ { printf "%.0f MB", $2 / 1024 }' /proc/$pid/status; }

for machine in nova1200 standard; do
    echo "== $machine"
    # Typed, because a file would be loaded flat out.
    NOVAFORTH_STOPWATCH=1 open --machine $machine
    xdotool type --delay 1 --file busy.fth
    sleep 10
    close

    open --machine $machine
    sleep 2
    before=$(ticks)
    sleep 10
    echo "$(($(ticks) - before)) $(getconf CLK_TCK)" |
        awk '{ printf "at the prompt: %.1f%% of a core\n", 10 * $1 / $2 }'
    close

    open --machine $machine busy.fth
    xdotool key F12
    sleep 30
    echo -n "peak memory, flat out: $(peak) after 30 s"
    sleep 60
    echo ", $(peak) after 90 s"
    close
done
