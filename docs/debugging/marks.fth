\ MARKS: sorts a class's marks and reports on them.
\ It has three bugs, which debugging.md finds.

8 CONSTANT PUPILS
CREATE MARKS  PUPILS ALLOT   0 ,  \ the pass mark
VARIABLE TOTAL
VARIABLE SWAPS

: MARK ( i -- addr )  MARKS + ;
: PASS-MARK ( -- addr )  PUPILS MARK ;

: ENROL ( -- )
    50 PASS-MARK !
    PUPILS 1+ 0 DO
        I 37 * 41 + 97 MOD  I MARK !
    LOOP ;

: EXCHANGE ( addr -- )
    DUP @  OVER 1+ @  ROT
    SWAP OVER !  1+ !
    1 SWAPS +! ;

: ORDER ( addr -- )
    DUP @  OVER 1+ @  >
    IF EXCHANGE ELSE DROP THEN ;

: SORT ( -- )
    PUPILS 1 DO
        PUPILS I - 0 DO
            I MARK ORDER
        LOOP
    LOOP ;

: ADD-UP ( -- )
    0 TOTAL !
    PUPILS 0 DO
        I MARK @  TOTAL !
    LOOP ;

: MEAN ( -- n )
    ADD-UP  TOTAL @  PUPILS / ;

: GAP ( high low -- n )
    - ABS ;

: SPREAD ( -- n )
    0 MARK @  GAP ;

: .MARKS ( -- )
    PUPILS 0 DO  I MARK @ .  LOOP ;

: PREPARE ( -- )
    ENROL SORT ;

: SUMMARY ( -- )
    CR ." MEAN " MEAN .
    CR ." SPREAD " SPREAD . ;
