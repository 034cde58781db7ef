#!/bin/bash
# Remakes the pictures of the window in docs/images. It needs ImageMagick, Xvfb and xdotool.
#     cargo build --release && docs/pictures.sh
set -eu
novaforth=$(realpath "${1:-target/release/novaforth}")
if [ -z "${ON_XVFB:-}" ]; then
    ON_XVFB=1 exec xvfb-run -a -s '-screen 0 1280x800x24 -noreset' "$0" "$novaforth"
fi
cd "$(dirname "$0")/.."
images=$PWD/docs/images
"$novaforth" debug --script docs/next.script >/dev/null
(cd docs/debugging && "$novaforth" debug marks.fth --script pictures.script >/dev/null 2>&1)

scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; rm -r "$scratch"' EXIT
cd "$scratch"
export XDG_DATA_HOME=$scratch
unset WAYLAND_DISPLAY

# The animation: into DUP, its two instructions, NEXT's five cycles, and on to EXIT.
steps=(next step step cycle cycle cycle cycle cycle next)
{
    printf '%s\n' 'send ": SQUARE DUP * ;\r"' 'expect "OK\n"' 'break SQUARE' 'send "5 SQUARE .\r"' go delete
    for frame in "${!steps[@]}"; do
        printf '%s\n' "${steps[frame]}" "screenshot whole-$frame.png"
    done
} >script
"$novaforth" debug --script script >/dev/null
for frame in "${!steps[@]}"; do
    convert "whole-$frame.png" -crop 858x380+422+139 +repage "frame-$frame.png"
done
convert -delay 170 -loop 0 frame-*.png +dither -layers optimize "$images/next.gif"

# These need the window itself.
open() {
    "$novaforth" "$@" &
    xdotool search --sync --onlyvisible --name novaforth: windowmove 0 0 windowfocus --sync sleep 2
}
click() { xdotool mousemove "$1" "$2" sleep 0.3 mousedown 1 sleep 0.2 mouseup 1 sleep 0.5; }
take() {
    xdotool sleep 3
    import -window root -strip "$images/$1.png"
    kill $!
    wait $!
}

open threads --window
xdotool key --delay 300 F8 F8 F8 F8 F8
take models

open learn indirect
xdotool mousemove 1110 114
take lesson

open
xdotool type --delay 30 $': SQUARE DUP * ;\n: CUBE DUP SQUARE * ;\n3 CUBE .'
xdotool sleep 1 key --delay 300 shift+Return F8 F8 F8
click 408 532
click 1135 45
xdotool mousemove 640 15
take map-close
