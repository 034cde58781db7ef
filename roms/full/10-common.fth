\ THE FULL ROM, PART 1: WORDS THAT OTHER PEOPLE'S PROGRAMS EXPECT
\
\ No standard has these.  They mean what they do in gforth.

\ --- Stacks

PRIMITIVE SP@ SP_FETCH   ( -- addr ) \ The address of the top item. The stack grows up.
PRIMITIVE SP! SP_STORE   ( addr -- ) \ Cuts the stack back to where SP@ found it.
PRIMITIVE RDROP R_DROP   ( -- ) \ Forgets the top of the return stack.
COMPILE-ONLY
PRIMITIVE 2RDROP UNLOOP  ( -- ) \ Forgets the top pair of the return stack.
COMPILE-ONLY
: 2NIP ( x1 x2 x3 x4 -- x3 x4 ) \ Forgets the second pair.
    2SWAP 2DROP ;
: 2TUCK ( x1 x2 x3 x4 -- x3 x4 x1 x2 x3 x4 ) \ Copies the top pair to below the second.
    2SWAP 2OVER ;
: CLEARSTACK ( ... -- ) \ Empties the data stack.
    DEPTH DISCARD ;

\ --- Arithmetic

: 2+ ( n -- n+2 ) \ Adds two.
    1+ 1+ ;
: 2- ( n -- n-2 ) \ Subtracts two.
    1- 1- ;
: UNDER+ ( n1 x n2 -- n3 x ) \ Adds the top item to the third.
    ROT + SWAP ;
: UMIN ( u1 u2 -- u3 ) \ The lesser, both unsigned.
    2DUP U> IF SWAP THEN DROP ;
: UMAX ( u1 u2 -- u3 ) \ The greater, both unsigned.
    2DUP U< IF SWAP THEN DROP ;
: SGN ( n -- -1 | 0 | 1 ) \ The sign.
    TRUE MAX 1 MIN ;
| : ?NEGATE ( n1 n2 -- n3 )
    0< IF NEGATE THEN ;

\ --- Logic and comparison

: 0<= ( n -- flag ) \ True unless n is positive.
    1 < ;
: 0>= ( n -- flag ) \ True unless n is negative.
    0< 0= ;
: U<> ( u1 u2 -- flag ) \ As <>.
    <> ;
: U<= ( u1 u2 -- flag ) \ True unless u1 is greater than u2, both unsigned.
    U> 0= ;
: U>= ( u1 u2 -- flag ) \ True unless u1 is less than u2, both unsigned.
    U< 0= ;

\ --- Double numbers

: D0<> ( d -- flag ) \ True if d is not zero.
    OR 0<> ;
: D0> ( d -- flag ) \ True if d is positive.
    0 0 D> ;
: UD/MOD ( ud1 u -- rem ud2 ) \ Divides an unsigned double number, to a double quotient.
    UD/MOD ;
: DU> ( ud1 ud2 -- flag ) \ True if ud1 is greater than ud2, both unsigned.
    2SWAP DU< ;

\ --- Memory

{DP} CONSTANT DP ( -- addr ) \ Holds HERE.
1 CONSTANT CELL ( -- 1 ) \ The size of a cell.
0 CONSTANT NIL ( -- 0 ) \ The address of nothing.
: ON ( addr -- ) \ Stores true.
    TRUE SWAP ! ;
: OFF ( addr -- ) \ Stores false.
    0 SWAP ! ;
: 2, ( x1 x2 -- ) \ Adds a pair to the dictionary, as 2! would store it.
    , , ;

\ --- Strings

: PLACE ( addr1 n addr2 -- ) \ Stores a string as a counted one.
    2DUP 2>R 1+ SWAP MOVE 2R> ! ;
: +PLACE ( addr1 n addr2 -- ) \ Appends a string to a counted one.
    2DUP 2>R COUNT + SWAP MOVE 2R> +! ;
: S, ( addr n -- ) \ Adds a counted string to the dictionary.
    HERE OVER 1+ ALLOT PLACE ;
: ," ( "text" -- ) \ Adds the text up to " to the dictionary, as a counted string.
    [CHAR] " PARSE S, ;
: SCAN ( addr1 n1 char -- addr2 n2 ) \ The rest of a string from the first char in it.
    >R BEGIN DUP WHILE OVER @ R@ - WHILE 1 /STRING REPEAT THEN RDROP ;
: SKIP ( addr1 n1 char -- addr2 n2 ) \ Takes every leading char off a string.
    >R BEGIN R@ STARTS? 0= UNTIL RDROP ;
: STR= ( addr1 n1 addr2 n2 -- flag ) \ True if the strings are equal.
    COMPARE 0= ;
: STR< ( addr1 n1 addr2 n2 -- flag ) \ True if the first string sorts before the second.
    COMPARE 0< ;
: STRING-PREFIX? ( addr1 n1 addr2 n2 -- flag ) \ True if the first string begins with the second.
    TUCK 2>R UMIN 2R> STR= ;
: TOUPPER ( char1 -- char2 ) \ Puts a letter in upper case.
    UPPER ;

\ gforth keeps every string that S" gives, and programs make tables of them.  So a
\ buffer is filled before the other has its turn, and short strings last longer.
EXTEND : STRING-BUFFER ( n -- n addr )
    {NEXT_STRING} @  2DUP {LINE_SIZE} 1- AND + {LINE_SIZE} > IF INVERT {LINE_SIZE} AND THEN
    2DUP + {LINE_SIZE} 2* 1- AND {NEXT_STRING} !  {STRINGS} + ;

\ --- Numbers

: BASE-EXECUTE ( ... xt base -- ... ) \ Runs xt with BASE changed.
    BASE @ >R BASE ! EXECUTE R> BASE ! ;
: DEC. ( n -- ) \ Prints a number in decimal.
    ['] . 10 BASE-EXECUTE ;
: DEC.R ( n width -- ) \ As .R, in decimal.
    ['] .R 10 BASE-EXECUTE ;
: HEX. ( u -- ) \ Prints $ and a number in hexadecimal.
    [CHAR] $ EMIT ['] U. 16 BASE-EXECUTE ;
: UD.R ( ud width -- ) \ Prints an unsigned double number at the right of a field.
    >R <# #S #> R> OVER - SPACES TYPE ;
: UD. ( ud -- ) \ Prints an unsigned double number and a space.
    0 UD.R SPACE ;
: <<# ( -- ) \ As <#.
    <# ;
PRIMITIVE #>> NOTHING ( -- ) \ Ends the use of a picture that <<# began.

{DPL} CONSTANT DPL ( -- addr ) \ Holds how many digits followed the point of the last number, or -1.

\ Numbers may also be written &12, 0xC or 'c, and a point anywhere after the first
\ digit makes a double number.
EXTEND : TAKE-BASE ( addr n -- addr n )
    [CHAR] & STARTS? IF DECIMAL EXIT THEN
    OVER 2@ [CHAR] 0 = SWAP UPPER [CHAR] X = AND OVER 2 > AND BASE @ 34 < AND
    IF 2 /STRING HEX ELSE TAKE-BASE THEN ;
EXTEND : CHARACTER? ( addr n -- flag )
    2DUP CHARACTER? -ROT 2 = SWAP @ [CHAR] ' = AND OR ;
EXTEND : MAGNITUDE ( ud1 addr1 n1 -- ud2 addr2 n2 double? )
    DPL ON  OVER @ [CHAR] . = IF FALSE EXIT THEN
    BEGIN MAGNITUDE WHILE DUP DPL ! REPEAT DPL @ 0>= ;

: S>NUMBER? ( addr n -- d flag ) \ Reads a whole string as a number. False if it is none.
    ['] NUMBER CATCH IF 2DROP 0 0 FALSE ELSE DROP TRUE THEN ;
: S>NUMBER ( addr n -- d ) \ As S>NUMBER?, without the flag.
    S>NUMBER? DROP ;

\ --- Input and output

: .\" ( "text" -- ) \ As .", with the escapes of S\".
    POSTPONE S\" STATE @ IF POSTPONE TYPE ELSE TYPE THEN ; IMMEDIATE

\ An escape may also be up to three octal digits.
| : OCTAL-NEXT? ( -- flag )
    MORE? NEXT-CHAR [CHAR] 0 [CHAR] 8 WITHIN AND ;
EXTEND : ESCAPE, ( "c" -- )
    OCTAL-NEXT? IF 0 3 0 DO OCTAL-NEXT? IF 8 * HEX-DIGIT + THEN LOOP , ELSE ESCAPE, THEN ;

10 CONSTANT #LF ( -- 10 ) \ Line feed.
13 CONSTANT #CR ( -- 13 ) \ Return.
9 CONSTANT #TAB ( -- 9 ) \ Tab.
27 CONSTANT #ESC ( -- 27 ) \ Escape.
: BELL ( -- ) \ Rings the bell.
    7 EMIT ;
{SPAN} CONSTANT SPAN ( -- addr ) \ Holds how many characters EXPECT read.
: EXPECT ( addr n -- ) \ As ACCEPT, but the count goes to SPAN.
    ACCEPT SPAN ! ;

\ --- The text interpreter

PRIMITIVE PARSE-WORD PARSE_NAME ( "name" -- addr n ) \ As PARSE-NAME.
{WARNINGS} CONSTANT WARNINGS ( -- addr ) \ A cell that programs set. Redefining a word never prints a warning here.
: \G ( "text" -- ) \ As \.
    POSTPONE \ ; IMMEDIATE
: [IFDEF] ( "name" -- ) \ As [DEFINED] name [IF].
    POSTPONE [DEFINED] POSTPONE [IF] ; IMMEDIATE
: [IFUNDEF] ( "name" -- ) \ As [UNDEFINED] name [IF].
    POSTPONE [UNDEFINED] POSTPONE [IF] ; IMMEDIATE
: [ENDIF] ( -- ) \ As [THEN].
    ; IMMEDIATE

EXTEND : NESTING ( addr n -- change )
    S" [IFDEF]" SPELLS? >R  S" [IFUNDEF]" SPELLS? R> OR >R  S" [ENDIF]" SPELLS? R> - >R
    NESTING R> + ;

| : (EXECUTE-PARSING) ( addr n xt -- )
    -ROT TRUE 0 SOURCE! EXECUTE ;
: EXECUTE-PARSING ( ... addr n xt -- ... ) \ Runs xt with a string for its source.
    ['] (EXECUTE-PARSING) NEST ;

\ The next word, on this line or a later one.
| : NEXT-NAME ( "name" -- addr n )
    BEGIN PARSE-NAME DUP 0= WHILE 2DROP REFILL 0= UNEXPECTED-END ?FAULT REPEAT ;

\ --- Blocks

64 CONSTANT C/L ( -- 64 ) \ The characters in a line of a block.
: --> ( -- ) \ Goes on with the next block.
    REFILL DROP ; IMMEDIATE
: +LOAD ( n -- ) \ Interprets the block that is n on from this one.
    BLK @ + LOAD ;
: +THRU ( n1 n2 -- ) \ Interprets the blocks that are from n1 to n2 on from this one.
    BLK @ TUCK + >R + R> THRU ;
