\ The screen, the keys, the clock and structures.
\ machine: full

T{ FORM EMIT? -> 24 80 TRUE }T
PAGE  \ prints: "\x1b[2J\x1b[1;1H"
HEX 1F 9 AT-XY DECIMAL  \ prints: "\x1b[10;32H"

T{ EKEY? -> FALSE }T
T{ EKEY EKEY>CHAR -> CHAR a TRUE }T  \ keys: "a"
T{ EKEY EKEY>FKEY -> CHAR a FALSE }T  \ keys: "a"
T{ EKEY EKEY>CHAR NIP -> FALSE }T  \ keys: "\x1b[A"
: FKEYS 0 DO EKEY EKEY>FKEY 0= ABORT" plain" LOOP ;
T{ 4 FKEYS -> K-UP K-DOWN K-RIGHT K-LEFT }T  \ keys: "\x1b[A\x1b[B\x1bOC\x1b[D"
T{ 4 FKEYS -> K-HOME K-END K-HOME K-END }T  \ keys: "\x1b[H\x1b[F\x1b[1~\x1b[4~"
T{ 4 FKEYS -> K-INSERT K-DELETE K-PRIOR K-NEXT }T  \ keys: "\x1b[2~\x1b[3~\x1b[5~\x1b[6~"
T{ 6 FKEYS -> K-F1 K-F2 K-F3 K-F4 K-F5 K-F6 }T  \ keys: "\x1bOP\x1bOQ\x1bOR\x1bOS\x1b[15~\x1b[17~"
T{ 6 FKEYS -> K-F7 K-F8 K-F9 K-F10 K-F11 K-F12 }T  \ keys: "\x1b[18~\x1b[19~\x1b[20~\x1b[21~\x1b[23~\x1b[24~"
T{ 2 FKEYS -> K-UP K-SHIFT-MASK OR K-DELETE K-CTRL-MASK OR K-ALT-MASK OR }T  \ keys: "\x1b[1;2A\x1b[3;7~"
T{ EKEY -> 27 }T  \ keys: "\x1b"
T{ EKEY EKEY? EKEY -> 27 TRUE CHAR x }T  \ keys: "\x1bx"

T{ TIME&DATE -> 0 0 0 1 1 1970 }T
: TIMED ( xt -- ms ) UTIME 2>R EXECUTE UTIME 2R> D- 1000 UM/MOD NIP ;
T{ 250 ' MS TIMED 250 255 WITHIN  0 ' MS TIMED 3 < -> TRUE TRUE }T
T{ 61000 MS TIME&DATE 2DROP 2DROP SWAP 1 4 WITHIN -> 1 TRUE }T

\ The time goes on while a program is busy: a lap of an empty loop is 30 to 40 microseconds.
T{ :NONAME 10000 0 DO LOOP ; TIMED 300 400 WITHIN -> TRUE }T
T{ CPUTIME D+ UTIME DU> -> FALSE }T
0 EXECUTE  \ fails: ran wild
T{ 5 ' MS TIMED 5 10 WITHIN -> TRUE }T

BEGIN-STRUCTURE EMPTY END-STRUCTURE
BEGIN-STRUCTURE THING
    FIELD: .A  CFIELD: .B  2FIELD: .C  FFIELD: .D  SFFIELD: .E  DFFIELD: .F  3 +FIELD .G
END-STRUCTURE
T{ EMPTY THING -> 0 17 }T
T{ 100 .A 0 .B 0 .C 0 .D 0 .E 0 .F 0 .G -> 100 1 2 4 8 10 14 }T
T{ 0 THING +FIELD .INNER THING +FIELD .OUTER 0 .OUTER .C -> 34 19 }T

STRUCT  CELL% FIELD >A  CHAR% 3 * FIELD >B  DOUBLE% FIELD >C  FLOAT% CREATE-FIELD >D  END-STRUCT OLD%
T{ OLD% %SIZE 0 >A 0 >B 0 >C 0 >D -> 10 0 1 4 6 }T
T{ OLD% %ALLOT HERE SWAP -  OLD% %ALLOC FREE -> 10 0 }T
