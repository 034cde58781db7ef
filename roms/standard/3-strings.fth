\ THE STANDARD ROM, PART 3: STRINGS, AND NUMBERS AS TEXT

\ --- Strings

: COUNT ( addr1 -- addr2 n ) \ Opens a string that begins with its length.
    DUP 1+ SWAP @ ;
: /STRING ( addr1 n1 n -- addr2 n2 ) \ Takes n characters off the front.
    TUCK - >R + R> ;
: BLANK ( addr u -- ) \ Stores a space in u cells.
    BL FILL ;
: -TRAILING ( addr n1 -- addr n2 ) \ Takes the spaces off the end.
    BEGIN DUP WHILE 2DUP + 1- @ BL = WHILE 1- REPEAT THEN ;

\ -1, 0 or 1.
| : ORDER ( u1 u2 -- n )
    2DUP U< -ROT U> - ;
: COMPARE ( addr1 n1 addr2 n2 -- n ) \ -1, 0 or 1 as the first string sorts before, with or after the second.
    ROT SWAP 2DUP ORDER >R MIN BOUNDS ?DO
        COUNT I @ ORDER ?DUP IF NIP UNLOOP R> DROP EXIT THEN
    LOOP DROP R> ;
: SEARCH ( addr1 n1 addr2 n2 -- addr3 n3 flag ) \ Finds the second string in the first, and gives the rest from there.
    2>R 2DUP BEGIN DUP R@ U< 0= WHILE
        OVER R@ 2R@ COMPARE WHILE 1 /STRING
    REPEAT 2SWAP TRUE ELSE FALSE THEN
    NIP NIP 2R> 2DROP ;

| : UPPER ( char -- char )
    DUP [CHAR] a [CHAR] { WITHIN BL AND - ;

\ Whether the first string is the second, which is in upper case, in either case.
| : SPELLS? ( addr1 n1 addr2 n2 -- addr1 n1 flag )
    2OVER ROT OVER - IF 2DROP DROP FALSE EXIT THEN
    BOUNDS ?DO COUNT I @ UPPER - IF DROP FALSE UNLOOP EXIT THEN LOOP DROP TRUE ;

\ --- Numbers

: <# ( -- ) \ Begins a pictured number, which is built from its right end.
    {PAD_BUFFER} {HELD} ! ;
: HOLD ( char -- ) \ Adds a character to the picture.
    {HELD} @ 1- DUP {HOLD_BUFFER} U< PICTURE-TOO-LONG ?FAULT DUP {HELD} ! ! ;
: HOLDS ( addr n -- ) \ Adds a string to the picture.
    BEGIN DUP WHILE 1- 2DUP + @ HOLD REPEAT 2DROP ;
: SIGN ( n -- ) \ Adds a minus sign to the picture if n is negative.
    0< IF [CHAR] - HOLD THEN ;
: # ( ud1 -- ud2 ) \ Moves the last digit into the picture.
    BASE @ UD/MOD ROT >DIGIT HOLD ;
: #S ( ud -- 0 0 ) \ Moves all the digits, or a zero, into the picture.
    BEGIN # 2DUP D0= UNTIL ;
: #> ( ud -- addr n ) \ Ends the picture.
    2DROP {HELD} @ {PAD_BUFFER} OVER - ;

: D.R ( d width -- ) \ Prints a double number at the right of a field.
    >R 2>R ?STACK 2R> TUCK DABS <# #S ROT SIGN #> R> 0 MAX OVER - SPACES TYPE ;
: D. ( d -- ) \ Prints a double number and a space.
    0 D.R SPACE ;
: .R ( n width -- ) \ Prints a number at the right of a field.
    >R S>D R> D.R ;
: U.R ( u width -- ) \ Prints an unsigned number at the right of a field.
    0 SWAP D.R ;

| : SPILL ( x -- )
    {OVERFLOWED} @ OR {OVERFLOWED} ! ;
| : +DIGIT ( ud1 u -- ud2 )
    SWAP BASE @ UM* SPILL  DUP >R ROT BASE @ UM* D+  DUP R> U< SPILL ;
: >NUMBER ( ud1 addr1 n1 -- ud2 addr2 n2 ) \ Appends digits to ud1, up to the first character that is not one.
    BEGIN DUP WHILE OVER @ DIGIT> DUP BASE @ U< WHILE
        -ROT 2>R +DIGIT 2R> 1 /STRING
    REPEAT DROP THEN ;

| : STARTS? ( addr n char -- addr n flag )
    >R DUP IF OVER @ R@ = IF 1 /STRING R> DROP TRUE EXIT THEN THEN R> DROP FALSE ;
| : TAKE-BASE ( addr n -- addr n )
    [CHAR] # STARTS? IF DECIMAL EXIT THEN
    [CHAR] $ STARTS? IF HEX EXIT THEN
    [CHAR] % STARTS? IF 2 BASE ! THEN ;
| : TAKE-PREFIXES ( addr n -- addr n negative? )
    [CHAR] - STARTS? >R TAKE-BASE R> ?DUP 0= IF [CHAR] - STARTS? THEN ;
| : CHARACTER? ( addr n -- flag )
    3 = OVER @ [CHAR] ' = AND SWAP 2 + @ [CHAR] ' = AND ;

| : MAGNITUDE ( ud1 addr1 n1 -- ud2 addr2 n2 double? )
    >NUMBER [CHAR] . STARTS? ;

\ Reads 12, -12, #12, $C, %1100 or 'c'; with a point at its end, it is a double number.
| : NUMBER ( addr n -- d double? )
    2DUP CHARACTER? IF DROP 1+ @ 0 FALSE EXIT THEN
    0 {OVERFLOWED} !  BASE @ >R  TAKE-PREFIXES R> 2>R
    0 0 2SWAP DUP >R MAGNITUDE  DUP R> + 0=  R> BASE ! >R   ( d addr n double? ) ( R: negative? no-digits? )
    ROT DROP SWAP R> OR UNKNOWN-WORD ?FAULT
    2DUP 0= AND {OVERFLOWED} @ OR IF SIGNAL WRAPPING THEN
    R> SWAP >R ?DNEGATE R> ;
