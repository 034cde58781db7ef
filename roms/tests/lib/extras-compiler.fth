\ The extras that compile and define.  The standard ROM's own must agree.
\ machine: nova1200 standard
\ lib: extras

T{ : TICK ['] DUP ;  TICK -> ' DUP }T
T{ : FI [COMPILE] THEN ; IMMEDIATE  : T1 IF 1 FI ;  0 T1 5 T1 -> 1 }T
: IF-NOT POSTPONE 0= POSTPONE IF ; IMMEDIATE
T{ : T2 IF-NOT 1 THEN ;  0 T2 5 T2 -> 1 }T
T{ : T3 [ ' NEGATE COMPILE, ] ;  4 T3 -> -4 }T
: SORT CASE 1 OF 10 ENDOF 2 OF 20 ENDOF 99 SWAP ENDCASE ;
T{ 1 SORT 2 SORT 3 SORT -> 10 20 99 }T
T{ : T4 CASE ENDCASE ;  1 T4 -> }T
: T5 CASE 1 OF ; \ fails: do not match
['] DUP \ fails: inside a definition

T{ CREATE SPOT  ' SPOT >BODY -> SPOT }T
T{ 2VARIABLE WIDE 0 ,  1 2 WIDE 2!  WIDE 2@ WIDE 2 + @ -> 1 2 0 }T
T{ 3 4 2CONSTANT BOTH  BOTH -> 3 4 }T
T{ 5 VALUE V  V  6 TO V  V -> 5 6 }T
T{ : SET TO V ;  7 SET V -> 7 }T
T{ DEFER ACT  ' 1+ IS ACT  1 ACT -> 2 }T
T{ : CHOOSE IS ACT ;  ' 1- CHOOSE  1 ACT -> 0 }T
T{ :NONAME DUP IF DUP 1- RECURSE + THEN ; IS ACT  4 ACT -> 10 }T
T{ :NONAME 1 ; :NONAME 2 ; EXECUTE SWAP EXECUTE -> 2 1 }T
T{ HERE MARKER UNDO  : V 8 ;  V UNDO V ROT HERE - -> 8 7 0 }T
UNDO \ fails: unknown word

ABORT \ fails: aborted
T{ : SURE ABORT" no" 1 ;  0 SURE -> 1 }T
