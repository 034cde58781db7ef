\ SNAKE: a game for the arrow keys, on the video screen of the machine full
\
\ The field is an array with a cell for each square, walls and all.  A square that
\ the snake is on holds the way to the next one, so the tail can follow the head.

' AT-XY DROP   \ any other machine stops here, and says which has this word

22 CONSTANT WIDTH   18 CONSTANT HEIGHT
WIDTH HEIGHT * CONSTANT AREA
CREATE FIELD  AREA CELLS ALLOT

\ A way is what to add to a square's number.  These two are not ways.
1000 CONSTANT WALL   1001 CONSTANT APPLE

VARIABLE HEAD   VARIABLE TAIL   VARIABLE WAY
VARIABLE OWED   \ how many squares it has still to grow
VARIABLE SCORE  VARIABLE SEED

: SQUARE ( n -- addr )  CELLS FIELD + ;
: RANDOM ( n -- 0..n-1 )  SEED @ 25173 * 13849 + DUP SEED !  UM* NIP ;

\ ANSI colours: 0 is none, 41 red, 42 green, 44 blue.
: COLOUR ( n -- )  27 EMIT ." [" 0 .R ." m" ;
\ A square is two characters wide, below the line of the score.
: DRAW ( addr length colour n -- )
    WIDTH /MOD SWAP 2* SWAP 1+ AT-XY  COLOUR TYPE 0 COLOUR ;

: BUILD ( n -- )   WALL OVER SQUARE !  >R S" ##" 44 R> DRAW ;
: VACATE ( n -- )  0 OVER SQUARE !  >R S"   " 0 R> DRAW ;
: ENTER ( n -- )   DUP HEAD !  WAY @ OVER SQUARE !  >R S" []" 42 R> DRAW ;
: .SCORE ( -- )    0 0 AT-XY ." Score " SCORE @ . ;

\ Takes the first free square after a random one, if the snake has left any.
: GROW-APPLE ( -- )
    AREA RANDOM  AREA 0 DO
        1+ AREA MOD  DUP SQUARE @ 0= IF
            APPLE OVER SQUARE !  >R S" ()" 41 R> DRAW  UNLOOP EXIT
        THEN
    LOOP DROP ;

: SET-UP ( -- )
    FIELD AREA CELLS ERASE  0 SCORE !  2 OWED !  1 WAY !
    PAGE .SCORE  16 0 AT-XY ." Arrow keys steer. Q quits."
    WIDTH 0 DO  I BUILD  AREA 1- I - BUILD  LOOP
    AREA 0 DO  I BUILD  I WIDTH + 1- BUILD  WIDTH +LOOP
    AREA 2/ 4 + DUP TAIL ! ENTER  GROW-APPLE ;

\ A snake cannot turn back on itself.
: TURN ( way -- )  DUP WAY @ + IF WAY ! ELSE DROP THEN ;
: STEER ( -- quit? )
    EKEY  DUP 32 OR [CHAR] q = SWAP  EKEY>FKEY DROP CASE
        K-LEFT OF -1 TURN ENDOF           K-RIGHT OF 1 TURN ENDOF
        K-UP OF WIDTH NEGATE TURN ENDOF   K-DOWN OF WIDTH TURN ENDOF
    ENDCASE ;

: MOVE-TAIL ( -- )
    OWED @ IF -1 OWED +! ELSE TAIL @ DUP SQUARE @ TAIL +! VACATE THEN ;
: CRAWL ( -- crashed? )
    WAY @ HEAD @ SQUARE !  MOVE-TAIL
    HEAD @ WAY @ +  DUP SQUARE @ CASE
        0 OF ENTER FALSE ENDOF
        APPLE OF ENTER  3 OWED +!  1 SCORE +! .SCORE  GROW-APPLE FALSE ENDOF
        NIP TRUE SWAP
    ENDCASE ;

\ Each apple makes it faster.  The cursor waits in the corner.
: REST ( -- )  0 HEIGHT 1+ AT-XY  200 SCORE @ 5 * - 60 MAX MS ;

: MAIN ( -- )
    SET-UP  0 HEIGHT 1+ AT-XY
    STEER BEGIN 0= WHILE
        CRAWL 0= WHILE
        REST  KEY? IF STEER ELSE FALSE THEN
    REPEAT THEN
    0 HEIGHT 1+ AT-XY ." Game over. Type MAIN to play again." CR ;

MAIN
