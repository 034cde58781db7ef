\ Tasks.  Most cases say SINGLE, so that only their own PAUSEs count.
\ machine: nova1200 standard
\ lib: tasks

TASK ONE   TASK TWO   VARIABLE N   VARIABLE LOCK
: NOTE ( digit -- )  N @ 10 * + N ! ;
: TURNS ( n -- )  0 DO PAUSE LOOP ;

T{ 1 2 3 PAUSE RUNNING -> 1 2 3 0 }T
T{ ONE WAKE SINGLE PAUSE -> }T

\ Round robin, each with its own stacks and loop.
: ODDS ONE ACTIVATE 4 1 DO I NOTE PAUSE 2 +LOOP ;
: EVENS TWO ACTIVATE 2 BEGIN DUP NOTE PAUSE 2 + DUP 6 = UNTIL DROP ;
T{ 0 N ! ODDS EVENS SINGLE N @ PAUSE N @ PAUSE N @ 3 TURNS N @ -> 0 12 1234 1234 }T

: WHO ONE ACTIVATE RUNNING DEPTH + N ! ;
T{ 7 8 WHO SINGLE PAUSE N @ -> 7 8 ONE 1+ }T
: RADIX ONE ACTIVATE HEX PAUSE BASE @ N ! ;
T{ RADIX SINGLE PAUSE BASE @ PAUSE N @ -> 10 16 }T

: STEPS ONE ACTIVATE 1 NOTE STOP 2 NOTE PAUSE 3 NOTE ;
T{ 0 N ! STEPS SINGLE 3 TURNS N @ ONE WAKE SINGLE PAUSE N @ -> 1 12 }T
T{ ONE SLEEP 3 TURNS N @ ONE WAKE SINGLE 3 TURNS N @ -> 12 123 }T
T{ STOP 5 -> 5 }T

: FIRST ONE ACTIVATE LOCK GET 1 NOTE 3 TURNS LOCK GET 2 NOTE LOCK RELEASE ;
: LATER TWO ACTIVATE LOCK RELEASE LOCK GET 3 NOTE LOCK RELEASE ;
T{ 0 N ! FIRST LATER SINGLE 9 TURNS N @ LOCK @ -> 123 0 }T

\ KEY and EMIT give way while they wait, unless SINGLE says not to.
: BUSY ONE ACTIVATE BEGIN 1 N ! PAUSE AGAIN ;
T{ BUSY 0 N ! CR N @ -> 1 }T
T{ SINGLE 0 N ! CR N @ -> 0 }T
T{ MULTI 0 N ! KEY N @ -> 120 1 }T \ keys: "x"
: SHOUT TWO ACTIVATE ." hello" ;
SHOUT 200 TURNS \ prints: "hello"

\ A task that fails is stopped, and the others go on.
: FAULTY TWO ACTIVATE PAUSE 1 0 / ;
FAULTY 3 TURNS \ fails: division by zero
T{ TWO WAKE 0 N ! 3 TURNS N @ -> 1 }T
: HOARD TWO ACTIVATE BEGIN 0 PAUSE AGAIN ;
HOARD 500 TURNS \ fails: stack overflow
: GREEDY TWO ACTIVATE BEGIN DROP PAUSE AGAIN ;
GREEDY 3 TURNS \ fails: stack underflow
ONE ACTIVATE \ fails: inside a definition
: ITSELF 0 ACTIVATE ;  ITSELF \ fails: out of range

\ Forgetting a word that a task may be running stops them all.
BUSY  : NEWER ;  FORGET NEWER
T{ 0 N ! PAUSE N @ -> 1 }T
FORGET BUSY
T{ 0 N ! PAUSE N @ -> 0 }T
T{ 0 N ! EVENS SINGLE 3 TURNS N @ -> 24 }T
