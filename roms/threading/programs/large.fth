\ Large: an almanac.  It has many words and few hot loops, as an application does,
\ and it nearly fills the 4K machine.

\ --- Printing

: WIDE ( n -- digits )  1 SWAP BEGIN 10 / DUP WHILE SWAP 1+ SWAP REPEAT DROP ;
: DIGITS. ( n -- )  10 /MOD ?DUP IF RECURSE THEN 48 + EMIT ;
: RIGHT ( n width -- )  OVER WIDE - SPACES DIGITS. ;
: 00. ( n -- )  DUP 10 < IF 48 EMIT THEN DIGITS. ;

: ROMAN-DIGIT ( ten five one n -- )
    DUP 9 = IF DROP EMIT DROP EMIT EXIT THEN
    DUP 4 = IF DROP EMIT EMIT DROP EXIT THEN
    DUP 4 > IF ROT EMIT 5 - ELSE ROT DROP THEN
    BEGIN DUP WHILE OVER EMIT 1- REPEAT 2DROP DROP ;
: ROMAN ( n -- )
    1000 /MOD >R 0 0 77 R> ROMAN-DIGIT  100 /MOD >R 77 68 67 R> ROMAN-DIGIT
    10 /MOD >R 67 76 88 R> ROMAN-DIGIT  >R 88 86 73 R> ROMAN-DIGIT ;

\ --- The calendar

VARIABLE YEAR

: DIVIDES ( n -- flag )  YEAR @ SWAP MOD 0= ;
: LEAPING? ( -- flag )  4 DIVIDES 100 DIVIDES NOT AND 400 DIVIDES OR ;
: DAYS ( month -- n )
    DUP 2 = IF DROP LEAPING? IF 29 ELSE 28 THEN ELSE DUP 7 > IF 1+ THEN 1 AND 30 + THEN ;
: ORDINAL ( day month -- n )  BEGIN 1- DUP WHILE DUP DAYS ROT + SWAP REPEAT DROP ;
: DATE ( n -- day month )  1 BEGIN 2DUP DAYS > WHILE DUP DAYS ROT SWAP - SWAP 1+ REPEAT ;
: WEEKDAY ( n -- 0..6 ) \ Sunday is 0.
    YEAR @ 1- DUP 4 / OVER 100 / - OVER 400 / + + + 7 MOD ;
: .DATE ( n -- )  DATE YEAR @ DIGITS. 45 EMIT 00. 45 EMIT 00. SPACE ;

: GRID ( month -- )
    1 OVER ORDINAL WEEKDAY DUP 3 * SPACES  SWAP DAYS 1+ 1 DO
        I 3 RIGHT 1+ DUP 7 = IF CR DROP 0 THEN
    LOOP IF CR THEN ;

: FOLLOWING ( n weekday -- n ) \ The first such day on or after day n.
    OVER WEEKDAY - 7 + 7 MOD + ;
: FRIDAYS ( -- ) \ Those that fall on a thirteenth.
    13 1 DO 13 I ORDINAL DUP WEEKDAY 5 = IF .DATE ELSE DROP THEN LOOP ;
: WORKDAYS ( month -- n )
    0 SWAP 1 OVER ORDINAL SWAP DAYS OVER + SWAP DO
        I WEEKDAY DUP 0 > SWAP 6 < AND IF 1+ THEN
    LOOP ;

\ --- Easter and the moon

: GOLDEN ( -- n )  YEAR @ 19 MOD 1+ ;
: CENTURY ( -- n )  YEAR @ 100 / 1+ ;
: SOLAR ( -- n )  CENTURY 3 * 4 / 12 - ;
: LUNAR ( -- n )  CENTURY 8 * 5 + 25 / 5 - ;
: EPACT ( -- n )
    GOLDEN 11 * 20 + LUNAR + SOLAR - 30 MOD
    DUP 25 = GOLDEN 11 > AND OVER 24 = OR IF 1+ THEN ;
: PASCHAL ( -- n )  44 EPACT - DUP 21 < IF 30 + THEN 3 ORDINAL ;
: EASTER ( -- n )  PASCHAL 1+ 0 FOLLOWING ;
: FEASTS ( -- )
    EASTER DUP 46 - .DATE DUP .DATE DUP 39 + .DATE 49 + .DATE
    27 11 ORDINAL 0 FOLLOWING .DATE ;

: AGE ( n -- days )  EPACT + 2* 59 MOD 2/ ;
: PHASE ( n -- char )
    AGE DUP 2 < OVER 27 > OR IF DROP 46 EXIT THEN
    DUP 13 < IF DROP 41 EXIT THEN  17 < IF 79 ELSE 40 THEN ;
: MOONS ( month -- )
    1 OVER ORDINAL SWAP DAYS OVER + SWAP DO I PHASE EMIT LOOP ;

\ --- Daylight, roughly, in middle latitudes

: SINE ( degrees -- thousandths ) \ Bhaskara's approximation.
    360 MOD DUP 180 > IF 180 - RECURSE NEGATE EXIT THEN
    180 OVER - * 2/ 2/ DUP 10125 SWAP - 4000 SWAP */ ;
: LIGHT ( n -- minutes )  285 + 360 365 */ SINE 200 1000 */ 730 + ;
: .TIME ( minutes -- )  60 /MOD 2 RIGHT 58 EMIT 00. SPACE ;
: SUN ( n -- )  LIGHT 2/ 720 OVER - .TIME 720 + .TIME ;

\ --- The pages

: SUMMARY ( month -- )
    DUP 2 RIGHT DUP WORKDAYS 3 RIGHT SPACE 15 OVER ORDINAL SUN MOONS CR ;
: ALMANAC ( year -- )
    DUP YEAR ! ROMAN CR FEASTS CR FRIDAYS CR
    EASTER DATE GRID DROP  13 1 DO I SUMMARY 3 +LOOP ;

: MAIN
    1969 ALMANAC  2000 ALMANAC ;
