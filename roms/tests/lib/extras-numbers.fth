\ The extras for stacks, logic and numbers.  The standard ROM's own must agree.
\ machine: nova1200 standard
\ lib: extras

T{ 1 2 NIP  3 4 TUCK -> 2 4 3 4 }T
T{ 1 2 3 -ROT -> 3 1 2 }T
T{ 1 2 3 0 PICK 3 PICK -> 1 2 3 3 1 }T
T{ 1 2 3 4 3 ROLL 0 ROLL -> 2 3 4 1 }T
T{ 1 2 3 4 2SWAP -> 3 4 1 2 }T
T{ 1 2 3 4 2OVER -> 1 2 3 4 1 2 }T
T{ : PAIRS 2>R 2R@ R@ 2R> ;  1 2 PAIRS -> 1 2 2 1 2 }T
1 2 2>R \ fails: inside a definition

T{ TRUE FALSE -> 0 0= 0 }T
T{ 0 INVERT 5 INVERT -32768 INVERT -> -1 -6 32767 }T
T{ 1 2 <> 2 2 <> 5 0<> 0 0<> -> TRUE FALSE TRUE FALSE }T
T{ 1 0> 0 0> -32768 0> -1 1 U> 1 1 U> -> TRUE FALSE FALSE TRUE FALSE }T
T{ 1 2 <= 2 2 <= 32767 -32768 <= -> TRUE TRUE FALSE }T
T{ 1 2 >= 2 2 >= 32767 -32768 >= -> FALSE TRUE TRUE }T
T{ 1 1 3 WITHIN 3 1 3 WITHIN 0 -2 2 WITHIN 5 3 1 WITHIN -> TRUE FALSE TRUE TRUE }T
T{ 1 0 LSHIFT 1 15 LSHIFT -1 0 RSHIFT -1 1 RSHIFT -1 15 RSHIFT -> 1 -32768 -1 32767 1 }T

T{ 5 S>D -5 S>D -5 -1 D>S -> 5 0 -5 -1 -5 }T
T{ 300 -300 M* -32768 -32768 M* -> -24464 -2 0 16384 }T
T{ -7 S>D 2 SM/REM 7 S>D -2 SM/REM -> -1 -3 1 -3 }T
T{ -7 S>D 2 FM/MOD 7 S>D -2 FM/MOD -> 1 -4 -1 -4 }T
T{ -7 S>D -2 FM/MOD -8 S>D 2 FM/MOD 7 S>D 2 FM/MOD -> -1 3 0 -4 1 3 }T
T{ 30000 7 11 */MOD -> 10 19090 }T
T{ -1 0 1 0 D+  -1 -1 1 0 D+  1 2 3 4 D+ -> 0 1 0 0 4 6 }T
T{ 0 1 -1 M+  0 1 1 0 D- -> -1 0 -1 0 }T
T{ 0 0 DNEGATE 1 0 DNEGATE 0 1 DNEGATE -> 0 0 -1 -1 0 -1 }T
T{ -1 -1 DABS -1 0 DABS -> 1 0 -1 0 }T
T{ 0 0 D0= 0 1 D0= 1 0 D0= 0 -1 D0< -1 0 D0< -> TRUE FALSE FALSE TRUE FALSE }T
T{ 1 2 1 2 D= 1 2 1 3 D= 1 2 2 2 D= -> TRUE FALSE FALSE }T
T{ 1 0 -1 0 D< -1 0 1 0 D< 5 5 5 5 D< 0 -32768 0 1 D< -> TRUE FALSE FALSE TRUE }T

1000 1000 M* D. -1 -1 D. 0 0 D. \ prints: "1000000 -1 0 "
0 -32768 D. -1 32767 D. \ prints: "-2147483648 2147483647 "
-5 -1 4 D.R 123 5 .R -123 2 .R -1 7 U.R \ prints: "  -5  123-123  65535"
: MONEY DUP ABS 0 <# # # 46 HOLD #S ROT SIGN #> TYPE ;
-1969 MONEY SPACE 5 MONEY \ prints: "-19.69 0.05"
HEX -1 -1 <# #S #> TYPE DECIMAL \ prints: "FFFFFFFF"
T{ 2 BASE ! -1 -1 <# #S -1 SIGN #> NIP DECIMAL -> 33 }T
: ENDLESS <# BEGIN 48 HOLD AGAIN ;  ENDLESS \ fails: too long
