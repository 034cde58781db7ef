\ THE STANDARD ROM, PART 5: TEXT TAKEN FROM THE SOURCE

\ --- The text interpreter

: SOURCE ( -- addr n ) \ The text being interpreted.
    'SOURCE @ #SOURCE @ ;

| : NEXT-CHAR ( -- char )
    'SOURCE @ >IN @ + @ ;
| : TAKE-CHAR ( -- char )
    MORE? IF NEXT-CHAR 1 >IN +! ELSE [CHAR] " THEN ;
| : ?LENGTH ( n -- n )
    {LINE_SIZE} OVER U< LINE-TOO-LONG ?FAULT ;

: WORD ( char "text" -- addr ) \ Skips any leading char, and takes the text up to the next as a counted string.
    DUP BL = IF DROP PARSE-NAME ELSE
        BEGIN MORE? WHILE DUP NEXT-CHAR = WHILE 1 >IN +! REPEAT THEN PARSE
    THEN ?LENGTH
    TUCK {WORD_BUFFER} 1+ SWAP MOVE  {WORD_BUFFER} 2DUP !  TUCK + 1+ BL SWAP ! ;

\ --- Input and output

: .( ( "text" -- ) \ Prints the text up to ) at once.
    [CHAR] ) PARSE TYPE ; IMMEDIATE

\ --- Strings

\ Two buffers take turns, so that two strings can be on the stack at once.
| : STRING-BUFFER ( -- addr )
    {NEXT_STRING} @ {LINE_SIZE} XOR DUP {NEXT_STRING} ! {STRINGS} + ;
| : KEEP ( addr n -- | addr n )
    STATE @ IF POSTPONE SLITERAL ELSE ?LENGTH STRING-BUFFER SWAP 2DUP 2>R MOVE 2R> THEN ;

: S" ( "text" -- addr n ) \ The text up to ". Outside a definition, the last two such strings are kept.
    [CHAR] " PARSE KEEP ; IMMEDIATE

\ A compiled string has its length just before it, which makes it a counted one.
: C" ( "text" -- addr ) \ The text up to ", as a counted string.
    [CHAR] " PARSE POSTPONE SLITERAL POSTPONE DROP POSTPONE 1- ; IMMEDIATE COMPILE-ONLY

| : HEX-DIGIT ( "c" -- u )
    TAKE-CHAR DIGIT> 15 OVER U< OUT-OF-RANGE ?FAULT ;

\ Each letter of the first string stands for the code 64 below its fellow in the second.
| : ESCAPE, ( "c" -- )
    TAKE-CHAR DUP [CHAR] x = IF DROP HEX-DIGIT 16 * HEX-DIGIT + , EXIT THEN
    DUP [CHAR] m = OVER [CHAR] n = OR IF 13 , THEN
    S" GH[LJJJbMIK@" DROP S" abeflmnqrtvz" BOUNDS DO
        OVER I @ = IF NIP @ 64 - , UNLOOP EXIT THEN 1+
    LOOP DROP , ;

\ The text is put together two cells above HERE, just where SLITERAL will want it.
: S\" ( "text" -- addr n ) \ As S", with the escapes \a \b \e \f \l \m \n \q \r \t \v \z \" \\ and \xHH.
    HERE 2 ALLOT
    BEGIN TAKE-CHAR DUP [CHAR] " - WHILE DUP [CHAR] \ = IF DROP ESCAPE, ELSE , THEN REPEAT DROP
    HERE OVER DP ! SWAP 2 + TUCK - KEEP ; IMMEDIATE

\ These words look at STATE, and when postponed must compile whatever it says.
| : TWO-FACED? ( xt -- flag )
    >R R@ ['] S" = R@ ['] S\" = OR R@ ['] ." = OR
    R@ ['] TO = OR R@ ['] IS = OR R> ['] ACTION-OF = OR ;
| : COMPILING ( xt -- )
    STATE @ >R ] EXECUTE R> STATE ! ;

\ --- Defining words

: POSTPONE ( "name" -- ) \ Makes the word being defined do what name does while compiling.
    ' DUP IMMEDIATE? 0= IF POSTPONE LITERAL ['] COMPILE,
    ELSE DUP TWO-FACED? IF POSTPONE LITERAL ['] COMPILING THEN THEN
    , ; IMMEDIATE COMPILE-ONLY

\ --- Strings

: UNESCAPE ( addr1 n1 addr2 -- addr2 n2 ) \ Copies a string, doubling each %.
    DUP 2SWAP BOUNDS ?DO
        I @ [CHAR] % = IF I @ OVER ! 1+ THEN I @ OVER ! 1+
    LOOP OVER - ;

\ A substitution is an entry named %name%, so it is found, replaced and forgotten as any word is.
| : (REPLACES) ( text n1 code name n2 -- )
    ENTRY STRING, REVEAL DOES> COUNT ;
: REPLACES ( text n1 name n2 -- ) \ Makes SUBSTITUTE put text in the place of %name%.
    <# [CHAR] % HOLD HOLDS [CHAR] % HOLD {DOVAR} 0 0 #> (REPLACES) ;

\ What stands at the front of a string: one character, or from one % to the next.
| : PIECE ( addr n -- addr n1 )
    OVER @ [CHAR] % = IF
        1 ?DO DUP I + @ [CHAR] % = IF I 1+ UNLOOP EXIT THEN LOOP
    ELSE DROP THEN 1 ;
| : EXPAND ( addr1 n1 -- addr2 n2 count )
    DUP 3 < IF DROP 1 0 EXIT THEN
    2DUP FIND-NAME DUP IF NIP NIP EXECUTE 1 THEN ;
| : OVERLAP? ( addr1 n1 addr2 n2 -- flag )
    BOUNDS 2SWAP BOUNDS >R U< R> ROT U< AND ;

: SUBSTITUTE ( addr1 n1 addr2 n2 -- addr2 n3 count ) \ Copies a string, replacing each %name%. The count is negative if it does not fit.
    2OVER 2OVER OVERLAP? IF 2SWAP 2DROP DROP 0 CANNOT-SUBSTITUTE EXIT THEN
    OVER >R 0 >R                             ( from n to room ) ( R: addr2 count )
    BEGIN 2 PICK WHILE
        2SWAP 2DUP PIECE DUP >R 2SWAP R> /STRING 2ROT 2ROT   ( from n to room piece n )
        EXPAND R> + >R
        2 PICK OVER U< IF 2DROP 2DROP 2DROP R> DROP R> 0 CANNOT-SUBSTITUTE EXIT THEN
        >R 2 PICK R@ MOVE R> /STRING
    REPEAT
    DROP NIP NIP R> SWAP R@ - R> SWAP ROT ;
