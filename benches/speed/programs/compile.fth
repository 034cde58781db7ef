( A page to compile over and over. It adds 7 to location 15 each time, and forgets itself. )
: SQUARE ( n -- n*n ) DUP * ;
: CUBE ( n -- n*n*n ) DUP SQUARE * ;
: GCD ( a b -- c ) BEGIN ?DUP WHILE SWAP OVER MOD REPEAT ;
: LCM ( a b -- c ) 2DUP GCD / * ;
: SIGN ( n -- -1|0|1 ) DUP 0< IF DROP -1 ELSE 0 > IF 1 ELSE 0 THEN THEN ;
: CLAMP ( n low high -- n ) ROT MIN MAX ;
: TRIANGLE ( n -- sum ) 0 SWAP 1+ 0 DO I + LOOP ;
: FACTORIAL ( n -- n! ) DUP 2 < IF DROP 1 EXIT THEN DUP 1- RECURSE * ;
VARIABLE TOTAL   VARIABLE ITEMS   12 CONSTANT DOZEN
CREATE TABLE DOZEN ALLOT
: WIPE ( -- ) DOZEN 0 DO 0 TABLE I + ! LOOP 0 TOTAL ! 0 ITEMS ! ;
: RECORD ( n -- ) DUP TOTAL +! TABLE ITEMS @ + ! 1 ITEMS +! ;
: MEAN ( -- n ) TOTAL @ ITEMS @ / ;
: LARGEST ( -- n ) 0 ITEMS @ 0 ?DO TABLE I + @ MAX LOOP ;
: STARS ( n -- ) 0 ?DO 42 EMIT LOOP ;
: CHART ( -- ) ITEMS @ 0 ?DO CR TABLE I + @ DUP . STARS LOOP ;
: REPORT ( -- ) ." mean " MEAN . ." largest " LARGEST . CHART ;
: ARRAY ( n "name" -- ) CREATE ALLOT DOES> + ;
8 ARRAY BINS
: TALLY ( n -- ) 0 7 CLAMP BINS 1 SWAP +! ;
WIPE 2 CUBE RECORD 12 18 GCD RECORD MEAN 15 +!
FORGET SQUARE
