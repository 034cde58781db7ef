#!/usr/bin/env bash
# Times the debugger's backward commands, and `run` beside another build. It needs GNU time.
#     cargo build --release && benches/debugger.sh [OTHER-NOVAFORTH]
set -euo pipefail
novaforth=$(realpath "${NOVAFORTH:-target/release/novaforth}")
other=${1:+$(realpath "$1")}
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"

# MARK is written, and the 77 pushed, a little over a million instructions before the end.
cat >long.fth <<'END'
VARIABLE MARK  VARIABLE N
: SPIN ( n -- ) 0 DO I N +! LOOP ;
: FIRST ;  : LAST ;
: MAIN 200 0 DO 10000 SPIN LOOP  77 FIRST 1 MARK !  4 0 DO 10000 SPIN LOOP  LAST 0 / ;
END

# The milliseconds that the monitor takes to obey a command, and its peak memory in MB.
ask() { echo "$1"$'\nexamine pc' >&"${monitor[1]}"; while read -r line && [[ $line != PC:* ]]; do :; done <&"${monitor[0]}"; }
measure() {
    coproc monitor { /usr/bin/time -f %M -o memory "$novaforth" debug --machine standard long.fth 2>/dev/null; }
    ask $'break LAST\nsend "MAIN\\r"\ngo\n'"$2"
    local began=$EPOCHREALTIME pid=$!
    ask "$1"
    awk "BEGIN { printf \"| \`$1\` | %.0f |\", ($EPOCHREALTIME - $began) * 1000 }"
    echo quit >&"${monitor[1]}"
    wait "$pid"
    echo " $(($(cat memory) / 1024)) |"
}
echo $'| Command | Milliseconds | Peak MB |\n|---|--:|--:|'
measure 'back 1000000 step' ''
measure 'back 160000' ''
measure 'back go' 'break FIRST'
measure 'back write MARK' ''
measure origin ''
measure 'back error' go

[ -n "$other" ] || exit 0
for i in $(seq 1500); do echo ": W$i DUP $i + SWAP IF 1+ ELSE 1- THEN ;  $i W$i DROP  FORGET W$i"; done >lines.fth
for i in $(seq 600); do echo ": W$i DUP $i + SWAP IF 1+ ELSE 1- THEN ;"; done >words.fth
echo $'\n| `run --machine standard` | Seconds | Other build | Ratio |\n|---|--:|--:|--:|'
TIMEFORMAT='%U %S'
for program in mandelbrot lines.fth words.fth; do
    for _ in $(seq 15); do
        for build in "$novaforth" "$other"; do
            { time "$build" run --machine standard "$program" >/dev/null 2>&1; } 2>&1
        done | xargs
    done | awk -v name="$program" '{ a = $1 + $2; b = $3 + $4; if (NR == 1 || a < x) x = a; if (NR == 1 || b < y) y = b }
        END { printf "| %s | %.3f | %.3f | %.2f |\n", name, x, y, x / y }'
done
