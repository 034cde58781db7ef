\ MANDELBROT: the set in characters, by fixed-point arithmetic
\
\ The Nova has no floating point, and Forth does not miss it.  Let 512 stand for
\ one; */ multiplies to 32 bits before it scales back, so nothing overflows.

512 CONSTANT ONE
20 CONSTANT PATIENCE
VARIABLE CX   VARIABLE CY

: TIMES ( a b -- a*b )  ONE */ ;
: SQUARED ( a -- a*a )  DUP TIMES ;

\ z <- z*z + c
: STEP ( x y -- x y )
    2DUP TIMES 2* CY @ + >R   SQUARED SWAP SQUARED SWAP - CX @ +   R> ;
: ESCAPED? ( x y -- flag )
    SQUARED SWAP SQUARED +  ONE 4 * > ;

\ How many steps z takes before it is 2 from the origin.
: ORBIT ( -- n )
    0 0 PATIENCE 0 DO
        STEP 2DUP ESCAPED? IF 2DROP I UNLOOP EXIT THEN
    LOOP 2DROP PATIENCE ;

\ Lays down the rest of the line, up to a quote.
: TEXT, ( "text" -- )  34 PARSE 0 DO DUP I + @ , LOOP DROP ;
CREATE SHADES  TEXT,  .,:;-=+*%#"

: MAIN ( -- )
    11 -10 DO
        I 56 * CY !
        18 -46 DO  I 23 * CX !  ORBIT 2/ SHADES + @ EMIT  LOOP CR
    LOOP ;

MAIN
