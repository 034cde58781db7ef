#!/bin/bash
# Remakes docs/images/next.gif: NEXT, a memory cycle at a time. It needs ImageMagick, and no display.
#     cargo build --release && docs/animation.sh
set -eu
novaforth=$(realpath "${1:-target/release/novaforth}")
picture=$(realpath "$(dirname "$0")")/images/next.gif
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"

# Into DUP, its two instructions, NEXT's five cycles, and then a word at a time.
steps=(next step step cycle cycle cycle cycle cycle next)
{
    printf '%s\n' 'send ": SQUARE DUP * ;\r"' 'expect "OK\n"' 'break SQUARE' 'send "5 SQUARE .\r"' go delete
    for frame in "${!steps[@]}"; do
        printf '%s\n' "${steps[frame]}" "screenshot whole-$frame.png"
    done
} >script
"$novaforth" debug --script script >/dev/null

# The thread pane's columns and its sentence, without the blank between them.
for frame in "${!steps[@]}"; do
    convert "whole-$frame.png" \( -clone 0 -crop 846x204+428+144 \) \( -clone 0 -crop 846x116+428+397 \) \
        -delete 0 -append +repage "frame-$frame.png"
done
convert -delay 170 -loop 0 frame-*.png +dither -layers optimize "$picture"
