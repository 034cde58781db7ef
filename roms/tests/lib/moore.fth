\ Moore's spellings.
\ machine: nova1200 standard
\ lib: moore

T{ 5 MINUS  -5 MINUS  0 MINUS -> -5 5 0 }T
T{ 12 INTEGER DOZEN  DOZEN @ -> 12 }T
T{ 1 DOZEN +!  DOZEN @ -> 13 }T
T{ ENTER PAIR 3 , 4 ,  PAIR @ PAIR 1+ @ -> 3 4 }T
T{ : DOWN BEGIN DUP 1- DUP 0= END ;  3 DOWN -> 3 2 1 0 }T
T{ : UNIT ENTER , ;: @ * ;  12 UNIT FEET  3 FEET -> 36 }T
T{ : TIMES CONSTANT ;: @ * ;  2 TIMES TWICE  21 TWICE -> 42 }T
T{ : AGE 1 ;  HERE REMEMBER THEN-ON  : AGE 2 ;  AGE THEN-ON AGE ROT HERE - -> 2 1 0 }T
THEN-ON \ fails: unknown word
INTEGER NOTHING \ fails: stack underflow
: OPEN-ENDED END ; \ fails: do not match
