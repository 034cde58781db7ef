\ Every error empties the stacks and drops the line, and the machine goes on.
\ machine: nova1200 standard

1 2 NONESUCH 3              \ fails: NONESUCH: unknown word
T{ DEPTH -> 0 }T
12X                         \ fails: unknown word
OCTAL 8                     \ fails: unknown word
DECIMAL
--5                         \ fails: unknown word
' NONESUCH                  \ fails: unknown word
DROP                        \ fails: stack underflow
+                           \ fails: stack underflow
.                           \ fails: stack underflow
CONSTANT EMPTY              \ fails: stack underflow
1 0 /                       \ fails: division by zero
1 0 MOD                     \ fails: division by zero
1 1 0 */                    \ fails: division by zero
1 0 0 UM/MOD                \ fails: division by zero
0 2 2 UM/MOD                \ fails: too big
7 >R                        \ fails: inside a definition
IF                          \ fails: inside a definition
EXIT                        \ fails: inside a definition
;                           \ fails: inside a definition
FORGET DUP                  \ fails: ROM
-10 THROW                   \ fails: division by zero
T{ 5 0 THROW -> 5 }T

\ A word that fails to compile does not exist, and its space comes back.
VARIABLE MARK  HERE MARK !
: BAD IF ;                  \ fails: do not match
: BAD THEN ;                \ fails: do not match
: BAD BEGIN 1 0 DO AGAIN ;  \ fails: do not match
: BAD LEAVE ;               \ fails: do not match
: BAD 1 2 NONESUCH ;        \ fails: unknown word
BAD                         \ fails: unknown word
30000 ALLOT                 \ fails: memory is full
-30000 ALLOT                \ fails: memory is full
T{ HERE STATE @ -> MARK @ 0 }T

: DEEP RECURSE ;
: FLOOD BEGIN 1 AGAIN ;
: DRAIN BEGIN DROP 0 + AGAIN ;
: STRAY 0 >R ;
DEEP                        \ fails: return stack overflow
FLOOD                       \ fails: stack overflow
DRAIN                       \ fails: stack underflow
0 EXECUTE                   \ fails: ran wild
STRAY                       \ fails: ran wild
T{ 2 3 + HERE MARK @ > -> 5 0 0= }T
