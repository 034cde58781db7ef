\ The compiler, the dictionary, and words that make words.
\ machine: nova1200 standard

T{ : NOTHING ; NOTHING -> }T
T{ : SQUARE DUP * ; 12 SQUARE -> 144 }T
T{ 3 square  3 Square -> 9 9 }T

\ A new word is hidden until it is ended, and older words keep the old meaning.
: FOURTH SQUARE SQUARE ;
: SQUARE SQUARE 1+ ;
T{ 3 SQUARE  3 FOURTH -> 10 81 }T

: LONG 1
    2 ( a comment
    of two lines ) 3 \ 4
    ;
T{ LONG -> 1 2 3 }T
T{ 1 ( 2 ) 3 ( )4 -> 1 3 4 }T

T{ -77 CONSTANT LOW  LOW -> -77 }T
T{ VARIABLE ONE VARIABLE TWO  1 ONE ! 2 TWO !  ONE @ TWO @ -> 1 2 }T
T{ CREATE PRIMES HERE 2 , 3 , 5 , -> PRIMES }T
T{ PRIMES 2 + @ -> 5 }T

\ A thread is a list of entries, after the code field.
: PAIR DUP + ;
T{ ' PAIR 1+ @  ' PAIR 2 + @  ' PAIR 3 + @ -> ' DUP  ' +  ' EXIT }T
T{ ' PAIR @ -> ' FOURTH @ }T

: ARRAY CREATE ALLOT DOES> + ;
: COUNTER CREATE 0 , DOES> 1 OVER +! @ ;
: ONCE CREATE DOES> DROP 1 DOES> DROP 2 ;
3 ARRAY ROW  COUNTER TICKS  COUNTER TOCKS
T{ 8 2 ROW !  2 ROW @  2 ROW 0 ROW - -> 8 2 }T
T{ TICKS TICKS TOCKS TICKS -> 1 2 1 3 }T
T{ ONCE FUSE  FUSE FUSE FUSE -> 1 2 2 }T

\ INC 2,2  STA 0,0,2  LDA 0,1,3  NEG 0,0  and NEXT.
OCTAL : NEGATIVE CREATE , ;CODE 151400 , 041000 , 021401 , 100400 , 036020 , 003400 , DECIMAL
T{ 5 NEGATIVE DEBT  DEBT -> -5 }T

T{ : DOZEN [ 3 4 * ] LITERAL ; DOZEN -> 12 }T
: MODE STATE @ 0= 0= ; IMMEDIATE
T{ MODE -> 0 }T
T{ : BUSY MODE LITERAL ; BUSY -> 0 0= }T
T{ : IDLE [ MODE ] LITERAL ; IDLE -> 0 }T

T{ HERE : GONE 1 ; VARIABLE WITH FORGET GONE HERE - -> 0 }T
T{ : LOW 5 ; LOW FORGET LOW LOW -> 5 -77 }T
WITH \ fails: unknown word
