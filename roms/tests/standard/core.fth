\ Core and its extensions: what the nucleus's suites do not cover.
\ machine: standard

T{ TRUE FALSE 0 0= -> -1 0 -1 }T
T{ 0 INVERT  21845 INVERT -> -1 43690 }T
T{ 1 0 LSHIFT  1 15 LSHIFT  3 15 LSHIFT  1 16 LSHIFT -> 1 32768 32768 0 }T
T{ 5 0 RSHIFT  -1 1 RSHIFT  -1 15 RSHIFT  -1 16 RSHIFT -> 5 32767 1 0 }T
T{ 1 2 <>  2 2 <> -> TRUE FALSE }T
T{ 1 2 <=  2 2 <=  32767 -32768 <= -> TRUE TRUE FALSE }T
T{ 1 2 >=  2 2 >=  32767 -32768 >= -> FALSE TRUE TRUE }T
T{ 0 0<>  -32768 0<> -> FALSE TRUE }T
T{ 0 0>  1 0>  -32768 0> -> FALSE TRUE FALSE }T
T{ -1 1 U>  1 -1 U>  1 1 U> -> TRUE FALSE FALSE }T
T{ 3 3 6 WITHIN  6 3 6 WITHIN  2 3 6 WITHIN  3 3 3 WITHIN -> TRUE FALSE FALSE FALSE }T
T{ 0 -5 5 WITHIN  40000 30000 50000 WITHIN  9 6 3 WITHIN -> TRUE TRUE TRUE }T

T{ -300 300 M*  -32768 -32768 M* -> -90000. 1073741824. }T
T{ -17. 5 SM/REM  17. -5 SM/REM -> -2 -3  2 -3 }T
T{ 17. 5 FM/MOD  -17. 5 FM/MOD  17. -5 FM/MOD  -17. -5 FM/MOD -> 2 3  3 -4  -3 -4  -2 3 }T
T{ -15. 5 FM/MOD  -1073709056. 32767 FM/MOD -> 0 -3  0 -32768 }T
T{ 1000 1000 999 */MOD  -1000 1000 999 */MOD -> 1 1001  -1 -1001 }T
T{ -5 S>D  5 S>D -> -5 -1  5 0 }T

T{ 1 2 NIP  3 4 TUCK -> 2  4 3 4 }T
T{ 1 2 3 -ROT -> 3 1 2 }T
T{ 1 2 3 4 2SWAP -> 3 4 1 2 }T
T{ 1 2 3 4 2OVER -> 1 2 3 4 1 2 }T
T{ 5 6 7 0 PICK  3 PICK -> 5 6 7 7 5 }T
T{ 5 6 7 0 ROLL -> 5 6 7 }T
T{ 5 6 7 1 ROLL -> 5 7 6 }T
T{ 4 5 6 7 3 ROLL -> 5 6 7 4 }T
1 2 2 ROLL  \ fails: stack underflow
: PAIRS 2>R R@ 2R@ 2R> ;
T{ 1 2 PAIRS -> 2 1 2 1 2 }T
T{ 100 5 BOUNDS -> 105 100 }T

\ A cell, a character and an address unit are all one word.
T{ 3 CELLS  3 CHARS  3 CELL+  3 CHAR+  3 ALIGNED -> 3 3 4 4 3 }T
T{ HERE ALIGN 300 C, DUP C@ SWAP HERE - -> 300 -1 }T
T{ 66 PAD C! PAD C@ -> 66 }T
T{ 1 2 PAD 2! PAD 2@  PAD @ -> 1 2  2 }T
T{ UNUSED 7 ALLOT UNUSED - -> 7 }T
4 BUFFER: ROW
T{ HERE ROW - -> 4 }T
: FRESH 4 0 DO I 1+ ROW I + ! LOOP ;
: SHOW ROW 4 BOUNDS DO I @ LOOP ;
T{ FRESH ROW 1+ 2 9 FILL SHOW -> 1 9 9 4 }T
T{ FRESH ROW 0 9 FILL ROW 0 ERASE SHOW -> 1 2 3 4 }T
T{ FRESH ROW 3 ERASE SHOW -> 0 0 0 4 }T
T{ FRESH ROW ROW 1+ 3 MOVE SHOW -> 1 1 2 3 }T
T{ FRESH ROW 1+ ROW 3 MOVE SHOW -> 2 3 4 4 }T
T{ FRESH ROW 1+ ROW 0 MOVE ROW ROW 1+ 0 MOVE SHOW -> 1 2 3 4 }T
T{ FRESH ROW ROW 1+ 3 CMOVE SHOW -> 1 1 1 1 }T
T{ FRESH ROW 1+ ROW 3 CMOVE> SHOW -> 4 4 4 4 }T

T{ S" MAX-N" ENVIRONMENT? -> 32767 TRUE }T
T{ S" max-ud" ENVIRONMENT? -> -1. TRUE }T
T{ S" FLOORED" ENVIRONMENT? -> FALSE TRUE }T
T{ S" ADDRESS-UNIT-BITS" ENVIRONMENT? -> 16 TRUE }T
T{ S" MAX" ENVIRONMENT? -> FALSE }T

T{ PAD 10 ACCEPT PAD C@ -> 3 CHAR a }T    \ keys: "abc\r"
T{ PAD 2 ACCEPT -> 2 }T                   \ keys: "abcdef\r"
T{ PAD 10 ACCEPT -> 0 }T                  \ keys: "\r"
T{ PAD 10 ACCEPT PAD C@ -> 1 CHAR z }T    \ keys: "a\177\177z\r"
T{ KEY? -> FALSE }T
: AWAIT BEGIN KEY? UNTIL KEY KEY? ;
T{ AWAIT -> CHAR k FALSE }T               \ keys: "k"
