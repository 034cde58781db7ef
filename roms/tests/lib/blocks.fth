\ The editor, LIST and LOAD.
\ machine: nova1200 standard
\ lib: blocks

T{ 1 LIST SCR @ -> 1 }T
3 T \ prints: "\n 3 "
0 P : SQUARE DUP * ;
1 P   7 SQUARE \ 99
15 P 1234567890123456789012345678901234567890123456789012345678901234
1 T \ prints: "\n 1   7 SQUARE \\ 99"
15 T \ prints: "\n15 1234567890123456789012345678901234567890123456789012345678901234"
15 P 5
15 T \ prints: "\n15 5"
T{ FLUSH 1 LOAD 6 -> 49 5 6 }T
15 P 12345678901234567890123456789012345678901234567890123456789012345 \ fails: out of range
16 T \ fails: out of range
-1 T \ fails: out of range

\ A definition and a comment may run over several lines.
2 SCR !
3 P : CUBE ( n -- n,
4 P   cubed ) DUP
5 P   SQUARE * ;  2 CUBE
T{ 2 LOAD -> 8 }T

\ One block may load another, and go on.
3 SCR !
0 P 1 2 LOAD 3
9 P 4 ( not closed
T{ 3 LOAD 5 -> 1 8 3 4 5 }T
T{ 1 3 THRU -> 49 5 8 1 8 3 4 }T

T{ WIPE 3 LOAD -> }T
0 P NO-SUCH
3 LOAD \ fails: NO-SUCH: unknown word
T{ 2 LOAD -> 8 }T

\ What is not flushed can be thrown away.
FLUSH 0 P LOST
EMPTY-BUFFERS 0 T \ prints: "\n 0 NO-SUCH"

T{ 2047 LOAD -> }T
2048 LOAD \ fails: no such block
-1 LIST \ fails: no such block
