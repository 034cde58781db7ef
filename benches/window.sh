#!/bin/bash
# Measures the window under Xvfb, for docs/window.md. Linux only; it takes about five minutes.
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

# Prints the seconds that so many instructions took, and the emulated nanoseconds.
timed() {
    local start=$EPOCHREALTIME
    "$novaforth" busy.fth --max-instructions "$1" --stats stats.json 2>/dev/null || true
    echo "$start $EPOCHREALTIME $(grep nanoseconds stats.json | tr -dc 0-9)"
}

for machine in nova1200 standard; do
    echo "== $machine"
    NOVAFORTH_FRAME_TIMES=1 open --machine $machine busy.fth
    sleep 10
    close

    open --machine $machine
    sleep 2
    before=$(ticks)
    sleep 10
    echo "at the prompt: $(($(ticks) - before)) $(getconf CLK_TCK)" |
        awk '{ printf "at the prompt: %.1f%% of a core\n", 10 * $4 / $5 }'
    close

    open --machine $machine busy.fth
    xdotool key F12
    sleep 30
    echo -n "peak memory, flat out: $(peak) after 30 s"
    sleep 60
    echo ", $(peak) after 90 s"
    close
done

# The difference between a short run and a long one leaves out starting and closing.
echo "== true speed"
echo "$(timed 500000) $(timed 5000000)" | awk '{
    wall = ($5 - $4) - ($2 - $1); nova = ($6 - $3) / 1e9
    printf "%.3f emulated seconds in %.3f: %+.2f%%\n", nova, wall, 100 * (nova / wall - 1) }'
