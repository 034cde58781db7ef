\ THE FULL ROM, PART 7: FLOATS AS TEXT

\ --- Floats as text

| : TAKE-SIGN ( addr n -- addr n minus? )
    [CHAR] + STARTS? IF FALSE ELSE [CHAR] - STARTS? THEN ;
| : TAKE-DIGIT ( addr n -- addr n u true | addr n false )
    OVER @ [CHAR] 0 - 2DUP 10 U< AND IF >R 1 /STRING R> TRUE ELSE DROP FALSE THEN ;
| : TAKE-DIGITS ( addr n -- addr n count ; F: r1 -- r2 )
    DUP >R BEGIN TAKE-DIGIT WHILE TEN E* S>F E+ REPEAT R> OVER - ;
| : TAKE-EXPONENT ( addr n -- addr n exponent )
    OVER @ UPPER [CHAR] D - 2 U< OVER AND IF 1 /STRING THEN
    TAKE-SIGN 0 2>R BEGIN TAKE-DIGIT WHILE R> 10 * + 3000 MIN >R REPEAT 2R> SWAP ?NEGATE ;

\ Multiplies by ten to the n.  Beyond 1,150 that would leave even the wide range.
| : TENS ( n -- ; F: r1 -- r2 )
    DUP ABS 1150 MIN TEN POWER 0< IF F/ ELSE F* THEN ;

: >FLOAT ( addr n -- flag ; F: -- r | ) \ Reads a whole string such as 1.5, -2E3 or 1+3 as a float. False if it is none.
    ZERO 2DUP -TRAILING NIP 0= IF 2DROP TRUE EXIT THEN
    TAKE-SIGN >R  TAKE-DIGITS >R  [CHAR] . STARTS? IF TAKE-DIGITS ELSE 0 THEN
    DUP R> + 0= 2>R  TAKE-EXPONENT ROT DROP SWAP R> OR      ( exponent bad? ) ( R: minus? places )
    IF DROP 2RDROP FDROP FALSE ELSE R> - TENS R> SIGN! TRUE THEN ;

\ In the source a float needs its E, which from base 15 on is a digit.
| : FLOAT? ( addr n -- addr n flag ; F: -- r | )
    FALSE 2 PICK 2 PICK BOUNDS DO I @ BL OR [CHAR] e = OR LOOP
    BASE @ 15 < AND DUP IF DROP 2DUP >FLOAT THEN ;
EXTEND : TAKE-NUMBER ( addr n -- | x | d ; F: -- | r )
    FLOAT? IF 2DROP STATE @ IF POSTPONE FLITERAL THEN ELSE TAKE-NUMBER THEN ;

| : ?NARROW ( flag -- flag ; F: r1 -- r2 )
    DUP IF NARROW THEN ;

\ Brings r1 between 1 and 10, and gives the power of ten that it lost.  With the
\ flag, each step is rounded as it is in gforth, so that the digits are the same.
| : DECADE ( narrow? -- n ; F: r1 -- r2 )
    0 SWAP ONE F2DUP F< IF
        BEGIN TRUE UNDER+ TEN E* ?NARROW F2DUP E* ?NARROW ONE F>= UNTIL E*
    ELSE
        BEGIN F2DUP TEN E* ?NARROW F>= WHILE 1 UNDER+ TEN E* ?NARROW REPEAT E/
    THEN ?NARROW DROP ;

\ Adds one to the last digit.  Only the first is left above 9.
| : ROUND-UP ( addr n -- )
    BEGIN 1- 2DUP + 1 OVER +! @ [CHAR] 9 > OVER AND WHILE 2DUP + [CHAR] 0 SWAP ! REPEAT 2DROP ;

\ Stores n digits of r, which is from 1 to 10.  True if they round to 10.
| : STORE-DIGITS ( addr n -- flag ; F: r -- )
    2DUP BOUNDS DO WHOLE [CHAR] 0 + I ! TEN E* LOOP
    2DUP + 1- @ 1 AND 5 S>F FCOMPARE + 0> IF 2DUP ROUND-UP THEN
    OVER @ [CHAR] 9 > DUP >R IF 2DUP [CHAR] 0 FILL [CHAR] 1 2 PICK ! THEN 2DROP R> ;

: REPRESENT ( addr u -- n minus? finite? ; F: r -- ) \ Stores u digits, of which up to 17 count. r is 0.digits times ten to the n.
    MINUS? >R FABS FINITE? >R
    R@ 0= IF 2DUP BLANK NAN? IF S" nan" ELSE S" inf" THEN ROT UMIN ROT SWAP MOVE FDROP 0
    ELSE 2DUP [CHAR] 0 FILL  ZERO? OVER 0= OR IF 2DROP FDROP 1
    ELSE 17 UMIN DUP 16 < EXPONENT -1018 > AND DECADE 1+ -ROT STORE-DIGITS -
    THEN THEN 2R> ;

: PRECISION ( -- u ) \ How many digits F. FE. and FS. show; at first 15.
    {PRECISION} @ ;
: SET-PRECISION ( u -- ) \ Sets that.
    1 MAX {PRECISION} ! ;

\ The digits to be printed wait at the far end of the pictured number's buffer.
| {POINT} CONSTANT POINT
| : FIGURES ( -- addr n )
    {HOLD_BUFFER} {KEPT_DIGITS} @ ;
| : FIND-FIGURES ( u -- ; F: r -- )
    1 MAX 17 MIN {KEPT_DIGITS} ! FIGURES REPRESENT DROP {NEGATIVE} ! POINT ! ;
| : FIGURE ( n -- char )
    FIGURES 2 PICK U> IF + @ ELSE 2DROP [CHAR] 0 THEN ;
| : .FIGURES ( from to -- )
    OVER MAX SWAP ?DO I FIGURE EMIT LOOP ;

\ How many digits there are without the zeros at the end.
| : SIGNIFICANT ( -- n )
    FIGURES NIP BEGIN DUP WHILE DUP 1- FIGURE [CHAR] 0 = WHILE 1- REPEAT THEN ;

| : NOT-FINITE ( -- addr n ; F: r -- )
    NAN? IF S" nan" ELSE S" -inf" MINUS? 1+ /STRING THEN FDROP ;

\ Prints the sign, or else the whole of an infinity or a NaN.
| : .SIGN ( -- finite? ; F: r -- )
    FINITE? DUP IF MINUS? IF [CHAR] - EMIT THEN PRECISION FIND-FIGURES ELSE NOT-FINITE SAY THEN ;

| : .SCIENTIFIC ( to point -- )
    0 OVER .FIGURES [CHAR] . EMIT TUCK SWAP .FIGURES [CHAR] E EMIT POINT @ SWAP - DEC. ;

: F. ( F: r -- ) \ Prints a float with no exponent, and a space.
    .SIGN IF
        POINT @ 0> IF 0 POINT @ ELSE TRUE 0 THEN .FIGURES
        [CHAR] . EMIT POINT @ SIGNIFICANT .FIGURES SPACE
    THEN ;
: FS. ( F: r -- ) \ Prints a float with one digit before the point, and an exponent.
    .SIGN IF PRECISION 1 .SCIENTIFIC THEN ;
: FE. ( F: r -- ) \ Prints a float with an exponent that is a multiple of three.
    .SIGN IF PRECISION POINT @ 1- S>D 3 FM/MOD DROP 1+ .SCIENTIFIC THEN ;

| : HOLD-FIGURES ( from to -- )
    BEGIN 2DUP < WHILE 1- DUP FIGURE HOLD REPEAT 2DROP ;
| : HOLD-EXPONENT ( -- )
    <# POINT @ 1- DUP ABS 0 ['] #S 10 BASE-EXECUTE 2DROP SIGN [CHAR] E HOLD ;
| : UNFILLED ( width -- n )
    0 0 #> NIP - ;

\ How many digits there is room for, besides the picture so far, a sign and a point.
| : ROOM ( width -- n )
    UNFILLED 1- {NEGATIVE} @ + ;
| : FIXED? ( width places least -- width places least flag )
    <# OVER POINT @ + OVER >=  3 PICK ROOM 3 PICK - POINT @ 0 MAX >= AND ;

\ A number whose first digit is just past the last place may still round up into it.
| : HOLD-FIXED ( width places -- width )
    DUP POINT @ + 0= 0 FIGURE SIGNIFICANT 1 > - [CHAR] 5 > AND
    IF [CHAR] 1 {HOLD_BUFFER} ! 1 POINT +! THEN
    POINT @ TUCK + HOLD-FIGURES [CHAR] . HOLD  0 POINT @ HOLD-FIGURES
    POINT @ 0<= OVER ROOM 0>= AND IF [CHAR] 0 HOLD THEN ;
| : HOLD-SCIENTIFIC ( width -- width )
    HOLD-EXPONENT DUP ROOM DUP 0>= IF
        ?DUP IF 1 SWAP HOLD-FIGURES [CHAR] . HOLD THEN 0 FIGURE HOLD
    ELSE <# {NEGATIVE} OFF DROP DUP 0 ?DO [CHAR] * HOLD LOOP THEN ;

\ The first conversion is only to learn how many digits the second needs.
: F>STR-RDP ( width places least -- addr width ; F: r -- ) \ The text that F.RDP prints.
    FINITE? IF
        FDUP 2 PICK FIND-FIGURES
        FIXED? IF OVER POINT @ + DUP 0<= IF DROP 17 THEN ELSE HOLD-EXPONENT 2 PICK ROOM THEN FIND-FIGURES
        FIXED? NIP IF HOLD-FIXED ELSE DROP HOLD-SCIENTIFIC THEN {NEGATIVE} @ SIGN
    ELSE 2DROP <# NOT-FINITE HOLDS THEN
    UNFILLED 0 MAX 0 ?DO BL HOLD LOOP 0 0 #> ;
: F.RDP ( width places least -- ; F: r -- ) \ Prints a float in a field, with so many places; or with an exponent, if that shows fewer than least digits.
    F>STR-RDP TYPE ;

: F.S ( -- ) \ Prints the depth and the whole float stack, and leaves it as it is.
    [CHAR] < EMIT FDEPTH DUP DIGITS ." > "
    BEGIN ?DUP WHILE 1- DUP FPICK 16 5 11 F.RDP SPACE REPEAT ;
