\ Locals, in the standard's spelling and in gforth's.
\ machine: full

T{ : L1 {: :} ; : L2 {: | :} ; : L3 {: -- :} ; : L4 {: | -- a b :} ; 1 L1 L2 L3 L4 -> 1 }T
T{ : L5 {: A B C :} C B A ; 1 2 3 L5 -> 3 2 1 }T
T{ : L6 {: A | B C -- D :} B A 1+ TO C C A ; 5 L6 -> 0 6 5 }T
T{ : L7 { a b -- c } A b - ; 7 2 L7 -> 5 }T
T{ : L8 LOCALS| A B | A B ; 1 2 L8 -> 2 1 }T
: LOCAL BL WORD COUNT (LOCAL) ; IMMEDIATE  : END-LOCALS 99 0 (LOCAL) ; IMMEDIATE
T{ : L9 LOCAL A LOCAL B END-LOCALS A B ; 1 2 L9 -> 2 1 }T
T{ : L10 {: A B C D E F G H I J K L M N O P :} P A H ; 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 L10 -> 16 1 8 }T
: L11 { first   \ a comment
        second ( another ) -- and
        the rest } first second ;
T{ 1 2 L11 -> 1 2 }T

\ A local hides a word or a number, and only until the semicolon.
9 VALUE V
T{ : L12 {: DUP V 123 :} DUP 5 TO V V 123 ; 1 2 3 L12 V DUP -> 1 5 3 9 9 }T
T{ : L13 {: A :} 4 TO V ; 0 L13 V -> 4 }T
T{ : L14 {: A :} A 1+ {: A :} A ; 1 L14 -> 2 }T
A  \ fails: unknown word
: L15 {: A :} [ A ] ;  \ fails: inside a definition
A  \ fails: unknown word
{: A :}  \ fails: inside a definition

T{ : L16 { D: d F: r W: n C: c } d r F>S n c 1. TO d 2E TO r d r F>S ; 5. 6E 7 8 L16 -> 5. 6 7 8 1. 2 }T
T{ : L17 {: | F: r D: d :} r F0= d ; L17 -> TRUE 0. }T

\ Each of these would leave the caller's local out of place if it released too much or too little.
: KEPT ( ... xt -- ... ) 77 {: xt mine :} xt EXECUTE mine 77 <> ABORT" lost" ;
: EARLY {: N :} N IF 1 EXIT THEN N 5 + {: M :} M ;
T{ 0 ' EARLY KEPT 1 ' EARLY KEPT -> 5 1 }T
: ARMS IF 1 2 {: A B :} A B + ELSE 7 {: C :} C THEN {: R :} R ;
T{ 1 ' ARMS KEPT 0 ' ARMS KEPT -> 3 7 }T
: LOOPS {: N :} 0 N 0 ?DO I {: X :} X 3 = IF LEAVE THEN 2 0 DO X {: Y :} Y + LOOP LOOP N ;
T{ 9 ' LOOPS KEPT 0 ' LOOPS KEPT -> 6 9 0 0 }T
: FOUND 9 0 DO I {: X :} X 4 = IF X UNLOOP EXIT THEN LOOP 0 ;
T{ ' FOUND KEPT -> 4 }T
: GCD BEGIN {: A B :} B WHILE A B MOD {: R :} B R REPEAT A ;
T{ 1071 462 ' GCD KEPT -> 21 }T
: HALVED BEGIN {: N :} N 2/ DUP 5 < UNTIL N ;
T{ 100 ' HALVED KEPT -> 3 6 }T
: CHOSEN {: N :} N CASE 1 OF 10 {: A :} A ENDOF 20 {: B :} 2 OF B ENDOF B N + SWAP ENDCASE ;
T{ 1 ' CHOSEN KEPT 2 ' CHOSEN KEPT 3 ' CHOSEN KEPT -> 10 20 23 }T
: MIXED >R {: A :} R> A >R {: B :} R> B ;
T{ 1 2 ' MIXED KEPT -> 1 2 }T
: OUT POSTPONE EXIT ; IMMEDIATE
T{ : L18 {: A :} A ?EXIT 5 OUT 6 ; 0 ' L18 KEPT 1 ' L18 KEPT -> 5 }T
: MAKER {: A :} CREATE A , DOES> {: B :} B @ ;
T{ 8 ' MAKER KEPT MADE ' MADE KEPT -> 8 }T
: THROWER {: A B :} A THROW ;  : CATCHER {: N :} N 0 ['] THROWER CATCH NIP NIP N ;
T{ 3 ' CATCHER KEPT -> 3 3 }T
T{ 4 :NONAME {: A :} A 1+ [: {: A :} A A * ;] EXECUTE A ; KEPT -> 25 4 }T
: L19 IF {: A :} THEN A ;  \ fails: unknown word
: L23 { W^ A } A @ ;  \ fails: unknown word
: L20 IF {: A :} IF [ 1 CS-ROLL ] THEN THEN ;  \ fails: do not match

: BROKEN S" : L21 {: A :} NONESUCH" ['] EVALUATE CATCH NIP NIP POSTPONE [ ;
T{ BROKEN : L22 {: B :} B ; ' L22 KEPT -> -13 }T

: FIB {: N :} N 2 < IF N ELSE N 1- RECURSE N 2 - RECURSE + THEN ;
T{ 15 FIB -> 610 }T
: DEEP {: A :} A A {: B C :} A RECURSE ;
1 DEEP  \ fails: too many locals
T{ 10 FIB -> 55 }T
T{ S" #LOCALS" ENVIRONMENT? -> 16 TRUE }T

: S1 {: A F: R :} A IF R TO R THEN 1 TO A ;
SEE S1  \ prints: "\n: S1 {: F: R :} {: A :} A IF R TO R THEN 1 TO A ; "
