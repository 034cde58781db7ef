\ Double numbers, and numbers as text.
\ machine: standard

2147483647. 2CONSTANT MOST
-2147483648. 2CONSTANT LEAST

T{ 5.  -5.  65536. -> 5 0  -5 -1  0 1 }T
T{ MOST LEAST -> 65535 32767  0 32768 }T
T{ #99 $fF %101 'A' ''' -> 99 255 5 65 39 }T
T{ #-99 $-10 -$10 $10000. -> -99 -16 -16 0 1 }T
T{ HEX #10 BASE @ DECIMAL -> 10 16 }T
T{ : BIG 100000. $10 ; BIG -> 34464 1 16 }T
$      \ fails: unknown word
-.     \ fails: unknown word
1.5x   \ fails: unknown word
%12    \ fails: unknown word
T{ BASE @ -> #10 }T

T{ 65535. 1. D+  MOST 1. D+  -1. -1. D+ -> 65536. LEAST -2. }T
T{ 65536. 1. D-  LEAST 1. D- -> 65535. MOST }T
T{ 65536. -1 M+  -1. 1 M+ -> 65535. 0. }T
T{ 0. DNEGATE  65536. DNEGATE  LEAST DNEGATE -> 0. -65536. LEAST }T
T{ -70000. DABS  70000. DABS -> 70000. 70000. }T
T{ 32768. D2*  LEAST D2* -> 65536. 0. }T
T{ 65536. D2/  -1. D2/  LEAST D2/ -> 32768. -1. -1073741824. }T
T{ -5. D>S -> -5 }T
T{ 0. D0=  65536. D0=  1. D0= -> TRUE FALSE FALSE }T
T{ LEAST D0<  65535. D0< -> TRUE FALSE }T
T{ 1. 1. D=  1. 65537. D=  1. 2. D<>  1. 1. D<> -> TRUE FALSE TRUE FALSE }T
T{ LEAST MOST D<  1. 65535. D<  1. 1. D<  MOST -1. D< -> TRUE TRUE FALSE FALSE }T
T{ MOST LEAST D>  1. 1. D>  1. 1. D<=  1. 1. D>=  0. 1. D>= -> TRUE FALSE TRUE TRUE FALSE }T
T{ MOST LEAST DU<  -1. 0. DU<  1. 32768. DU< -> TRUE FALSE TRUE }T
T{ LEAST MOST DMIN  -1. 65536. DMAX -> LEAST 65536. }T
T{ 100000. 355 113 M*/  -100000. 355 113 M*/ -> 314159. -314159. }T
T{ MOST 32767 32767 M*/  LEAST -32768 -32768 M*/ -> MOST LEAST }T
1. 1 0 M*/  \ fails: division by zero
T{ 1 2 3 4 5 6 2ROT -> 3 4 5 6 1 2 }T

T{ 2VARIABLE TOTAL TOTAL 2@  70000. TOTAL 2! TOTAL 2@  HERE TOTAL - -> 0. 70000. 2 }T
T{ : FIXED [ 1 2 ] 2LITERAL ; FIXED -> 1 2 }T
T{ 1 2 2VALUE PLACE PLACE  3 4 TO PLACE PLACE -> 1 2 3 4 }T
T{ : GO TO PLACE ; 5 6 GO PLACE -> 5 6 }T

MOST D. LEAST D. 0. D.          \ prints: "2147483647 -2147483648 0 "
-70000. 8 D.R 70000. 2 D.R      \ prints: "  -7000070000"
-5 4 .R 123 0 .R -32768 7 .R    \ prints: "  -5123 -32768"
-1 7 U.R 5 -32768 U.R           \ prints: "  655355"
: MONEY TUCK DABS <# # # '.' HOLD #S ROT SIGN S" $ " HOLDS #> TYPE ;
123456. MONEY                   \ prints: "$ 1234.56"
-5. MONEY                       \ prints: "$ -0.05"
T{ 0. <# #> NIP  0. <# #S #> NIP -> 0 1 }T
T{ -1. 2 BASE ! <# #S #> DECIMAL NIP -> 32 }T
: ENDLESS <# BEGIN '*' HOLD AGAIN ;
ENDLESS  \ fails: too long

T{ 0. S" 123" >NUMBER NIP -> 123. 0 }T
T{ 7. S" 00000x9" >NUMBER SWAP C@ -> 700000. 2 'x' }T
T{ 7. S" -1" >NUMBER NIP -> 7. 2 }T
T{ 7. S" " >NUMBER NIP -> 7. 0 }T
T{ 0. S" ffffFFFF" HEX >NUMBER DECIMAL NIP -> -1. 0 }T
