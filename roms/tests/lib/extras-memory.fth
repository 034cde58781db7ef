\ The extras for memory and strings.  The standard ROM's own must agree.
\ machine: nova1200 standard
\ lib: extras

CREATE ROW 1 C, 2 C, 3 C, 4 C,
: ALL ROW 4 0 DO COUNT SWAP LOOP DROP ;
T{ ALL -> 1 2 3 4 }T
T{ 9 ROW C! ROW C@ -> 9 }T
T{ 5 6 ROW 2! ROW 2@ ALL -> 5 6 6 5 3 4 }T
T{ ROW ROW 1+ 3 MOVE ALL -> 6 6 5 3 }T
T{ ROW 1+ ROW 3 MOVE ALL -> 6 5 3 3 }T
T{ ROW ROW 1+ 2 CMOVE ALL -> 6 6 6 3 }T
T{ ROW 2 + ROW 1+ 2 CMOVE> ALL -> 6 3 3 3 }T
T{ ROW 3 7 FILL ROW 1+ 1 ERASE ALL -> 7 0 7 3 }T
T{ ROW 0 1 FILL ROW ROW 1+ 0 MOVE ROW 1+ ROW 0 MOVE ALL -> 7 0 7 3 }T
T{ 5 CELLS 5 CELL+ 5 CHARS 5 char+ -> 5 6 5 6 }T
T{ : SIZES 5 CELLS 5 CELL+ 5 CHARS 5 CHAR+ ;  SIZES -> 5 6 5 6 }T
T{ UNUSED 3 ALLOT UNUSED - -> 3 }T
T{ 7 PAD ! -1 -1 <# #S #> 2DROP PAD @ -> 7 }T
ROW ? \ prints: "7 "

T{ BL CHAR Abc -> 32 65 }T
T{ : LETTER [CHAR] z ;  LETTER -> 122 }T
S" as typed" TYPE .( , at once) \ prints: "as typed, at once"
: GREETING S" Hello  " ;
GREETING -TRAILING 1 /STRING TYPE \ prints: "ello"
T{ GREETING 5 /STRING -TRAILING NIP  S" " NIP -> 0 0 }T
T{ ROW 4 ACCEPT ALL -> 4 97 98 99 100 }T \ keys: "abcdef\r"
T{ S" 1 2 +" EVALUATE 4 -> 3 4 }T
T{ : INNER S" 5" EVALUATE ;  S" INNER 6" EVALUATE -> 5 6 }T
