\ Floats read and printed.
\ machine: full

: READS? ( addr n -- flag ; F: r -- ) >FLOAT IF 0E F~ ELSE FDROP FALSE THEN ;
T{ 9E S" 9" READS?  9E S" +9." READS?  0.9E S" .9" READS?  -0E S" -0" READS? -> TRUE TRUE TRUE TRUE }T
T{ 10E S" 1+1" READS?  0.1E S" 1-1" READS?  1E S" 1e-" READS?  150E S" 1.5D2" READS? -> TRUE TRUE TRUE TRUE }T
T{ 0E S" " READS?  0E S"    " READS?  0E S" 0E99999" READS?  0E S" 1E-99999" READS? -> TRUE TRUE TRUE TRUE }T
T{ 1E 0E F/ S" 1E309" READS?  9007199254740992E S" 9007199254740993" READS? -> TRUE TRUE }T
T{ S" ." >FLOAT S" E" >FLOAT S" .E1" >FLOAT S" +" >FLOAT S" -" >FLOAT S" -E" >FLOAT -> 0 0 0 0 0 0 }T
T{ S"  9" >FLOAT S" 9 " >FLOAT S" 1E1E" >FLOAT S" 1..2" >FLOAT S" 1E+-1" >FLOAT S" --1" >FLOAT -> 0 0 0 0 0 0 }T
T{ FDEPTH -> 0 }T

\ In the source a float has an E, and in hexadecimal that is a digit.
T{ 1.5 DPL @ FDEPTH -> 15. 1 0 }T
T{ HEX 1E DECIMAL FDEPTH -> 30 0 }T
1E1E  \ fails: unknown word

: DIGITS ( u -- ; F: r -- ) >R PAD R@ REPRESENT . . . PAD R> TYPE ;
1E 5 DIGITS  \ prints: "-1 0 1 10000"
-0.02E 3 DIGITS  \ prints: "-1 -1 -1 200"
2E 3E F/ 5 DIGITS  \ prints: "-1 0 0 66667"
9.996E 3 DIGITS  \ prints: "-1 0 2 100"
2.5E 1 DIGITS 3.5E 1 DIGITS  \ prints: "-1 0 1 2-1 0 1 4"
0E 2 DIGITS  \ prints: "-1 0 1 00"
0.1E 19 DIGITS  \ prints: "-1 0 0 1000000000000000100"
-1E 0E F/ 4 DIGITS  \ prints: "0 -1 0 inf "

T{ PRECISION -> 15 }T
1E F. -0.5E F. 0E F. 1E3 F. 1E-4 F. 1E 3E F/ F.  \ prints: "1. -0.5 0. 1000. 0.0001 0.333333333333333 "
1E 0E F/ F. -1E 0E F/ FS. 0E 0E F/ FE.  \ prints: "inf -inf nan "
5 SET-PRECISION
1E FS. 20E FS. 0.02E FS. -333.3E2 FS.  \ prints: "1.0000E0 2.0000E1 2.0000E-2 -3.3330E4 "
1E FE. 20E FE. 300E FE. 4000E FE. 2E 3E F/ FE.  \ prints: "1.0000E0 20.000E0 300.00E0 4.0000E3 666.67E-3 "
200E 3E F/ F. 1234567E F. 0.000234E F.  \ prints: "66.667 1234600. 0.000234 "
1 SET-PRECISION  300E FE. 300E FS.  \ prints: "300.E0 3.E2 "

PI 7 3 1 F.RDP -0.5E 6 2 0 F.RDP 1234567E 7 3 1 F.RDP  \ prints: "  3.142 -0.501.235E6"
0.0046E 5 2 0 F.RDP 0.006E 5 2 0 F.RDP 1E100 3 0 0 F>STR-RDP TYPE  \ prints: " 0.00 0.01***"
1E 2.5E F.S FDROP FDROP  \ prints: "<2> 1.000000000000E0 2.500000000000E0 "
