\ LIFE: Conway's game on a small world whose edges meet

16 CONSTANT WIDTH
8 CONSTANT HEIGHT
WIDTH HEIGHT * CONSTANT AREA
CREATE GRID    AREA ALLOT
CREATE FUTURE  AREA ALLOT

\ The sizes are powers of two, so AND wraps a coordinate round.
: SPOT ( x y -- offset )
    HEIGHT 1- AND WIDTH *  SWAP WIDTH 1- AND + ;
: ALIVE ( x y -- 0 | 1 )  SPOT GRID + @ ;
: PLANT ( x y -- )  SPOT GRID + 1 SWAP ! ;

\ The living among the nine cells around and at x y.
: TRIO ( x y -- n )
    OVER 1- OVER ALIVE >R  2DUP ALIVE >R  SWAP 1+ SWAP ALIVE R> + R> + ;
: NINE ( x y -- n )
    2DUP 1- TRIO >R  2DUP TRIO >R  1+ TRIO R> + R> + ;

\ With three a cell lives, with four it stays as it is, and otherwise it dies.
: FATE ( x y -- 0 | 1 )
    2DUP NINE DUP 4 = IF DROP ALIVE ELSE >R 2DROP R> 3 = 1 AND THEN ;

: GENERATION ( -- )
    HEIGHT 0 DO WIDTH 0 DO  I J FATE  I J SPOT FUTURE + !  LOOP LOOP
    AREA 0 DO  FUTURE I + @  GRID I + !  LOOP ;

: SHOW ( -- )
    HEIGHT 0 DO WIDTH 0 DO  I J ALIVE IF ." #" ELSE ." ." THEN  LOOP CR LOOP ;

: SEED ( -- )
    AREA 0 DO 0 GRID I + ! LOOP
    1 0 PLANT  2 1 PLANT  0 2 PLANT  1 2 PLANT  2 2 PLANT   \ a glider
    11 2 PLANT  12 2 PLANT  13 2 PLANT ;                    \ a blinker

: MAIN ( -- )
    SEED 16 0 DO
        I 5 MOD 0= IF ." Generation " I . CR SHOW THEN  GENERATION
    LOOP ;

MAIN
