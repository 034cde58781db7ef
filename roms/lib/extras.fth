\ EXTRAS: the common words that the period ROM has no room for
\
\ They are spelled as in Forth-2012, and mean what they do there, except that
\ true is 1.  The standard ROM has them all already.
\
\ Some are in the period ROM after all, but without the three words that a name
\ would cost.  Those are written here with a bar, as |2SWAP is.

DECIMAL

\ rom: period

\ An entry whose code field points into the kernel.
: (PRIMITIVE) ( code "name" -- )
    CREATE |LATEST @ ! ;
: (INSIDE) ( -- )
    {COMPILE_ONLY} |LATEST @ 1- +! ;

\ --- Compiling

: [COMPILE] ( "name" -- ) \ Compiles a word, even if it is immediate.
    ' , ; IMMEDIATE (INSIDE)
: ['] ( "name" -- ) \ Compiles a word's address as a number.
    ' [COMPILE] LITERAL ; IMMEDIATE (INSIDE)
: POSTPONE ( "name" -- ) \ Makes this word do what the compiler would do with that one.
    ' DUP 1- @ 0< 0= IF [COMPILE] LITERAL ['] , THEN , ; IMMEDIATE (INSIDE)
: COMPILE, ( xt -- ) \ Compiles a word, given its address.
    , ;
: CHAR ( "text" -- char ) \ The first character of the next word.
    |NAME DROP @ ;
: [CHAR] ( "text" -- ) \ Compiles that character as a number.
    CHAR POSTPONE LITERAL ; IMMEDIATE (INSIDE)

\ CASE leaves a 0 under the branches that ENDCASE must resolve.
: CASE ( -- ) \ Begins a choice among values.
    |0 ; IMMEDIATE (INSIDE)
: OF ( x1 x2 -- | x1 ) \ If they are equal, drops both and runs as far as ENDOF.
    POSTPONE OVER POSTPONE = POSTPONE IF POSTPONE DROP ; IMMEDIATE (INSIDE)
: ENDOF ( -- ) \ Ends OF, and goes on after ENDCASE.
    POSTPONE ELSE ; IMMEDIATE (INSIDE)
: ENDCASE ( x -- ) \ Ends CASE, and drops the value that nothing matched.
    POSTPONE DROP BEGIN ?DUP WHILE POSTPONE THEN REPEAT ; IMMEDIATE (INSIDE)

\ --- Stacks

{DROP_SECOND} (PRIMITIVE) NIP ( x1 x2 -- x2 ) \ Forgets the second item.
: TUCK ( x1 x2 -- x2 x1 x2 ) \ Copies the top item under the second.
    SWAP OVER ;
: -ROT ( x1 x2 x3 -- x3 x1 x2 ) \ Puts the top item third.
    ROT ROT ;
: PICK ( xu ... x0 u -- xu ... x0 xu ) \ Copies an item; 0 PICK is DUP.
    DEPTH SWAP - {S0} @ + @ ;
: ROLL ( xu ... x0 u -- ... x0 xu ) \ Brings an item to the top; 2 ROLL is ROT.
    ?DUP IF SWAP >R 1- RECURSE R> SWAP THEN ;
: 2SWAP ( x1 x2 x3 x4 -- x3 x4 x1 x2 ) \ Exchanges the top two pairs.
    |2SWAP ;
: 2OVER ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 x2 ) \ Copies the second pair.
    >R >R 2DUP R> R> |2SWAP ;

\ These must keep their own return address on top.
: 2>R ( x1 x2 -- ) \ Moves a pair to the return stack.
    R> ROT >R SWAP >R >R ; (INSIDE)
: 2R> ( -- x1 x2 ) \ Moves a pair back from the return stack.
    R> R> R> SWAP ROT >R ; (INSIDE)
: 2R@ ( -- x1 x2 ) \ Copies that pair.
    R> 2R> 2DUP 2>R ROT >R ; (INSIDE)

\ --- Logic and comparison

1 CONSTANT TRUE ( -- flag ) \ What this ROM's comparisons give: 1.
0 CONSTANT FALSE ( -- flag ) \ Zero.
: INVERT ( x1 -- x2 ) \ Flips every bit.
    NEGATE 1- ;
: <> ( x1 x2 -- flag ) \ True if they differ.
    = 0= ;
: 0<> ( x -- flag ) \ True if x is not zero.
    0= 0= ;
: 0> ( n -- flag ) \ True if n is above zero.
    |0 > ;
: U> ( u1 u2 -- flag ) \ True if u1 is greater than u2, both unsigned.
    SWAP U< ;
: WITHIN ( n low high -- flag ) \ True if n is at least low and below high.
    |WITHIN ;
: LSHIFT ( x1 u -- x2 ) \ Shifts left u bits.
    |0 ?DO 2* LOOP ;
: RSHIFT ( x1 u -- x2 ) \ Shifts right u bits, bringing in zeros.
    |0 ?DO 2/ 32767 AND LOOP ;

\ --- Double numbers
\
\ A double number is two cells, with the high half on top.  This ROM cannot read
\ one, so make it with S>D, M* or UM*.

: S>D ( n -- d ) \ Widens a number.
    DUP 0< NEGATE ;
{DROP} (PRIMITIVE) D>S ( d -- n ) \ Narrows a double number.
{M_STAR} (PRIMITIVE) M* ( n1 n2 -- d ) \ Multiplies to a double number.
{SM_SLASH_REM} (PRIMITIVE) SM/REM ( d n -- rem quot ) \ Divides, truncating toward zero.
: FM/MOD ( d n -- rem quot ) \ Divides, rounding down.
    DUP >R SM/REM OVER R@ M* NIP 0< IF 1- SWAP R@ + SWAP THEN R> DROP ;
: */MOD ( n1 n2 n3 -- rem quot ) \ Divides n1 times n2 by n3, keeping 32 bits between.
    |*/MOD ;

\ The low halves carried if their sum is less than one of them.
: D+ ( d1 d2 -- d3 ) \ Adds.
    ROT + >R OVER + DUP ROT U< R> + ;
: M+ ( d1 n -- d2 ) \ Adds a single number.
    S>D D+ ;
: DNEGATE ( d -- -d ) \ Changes the sign.
    NEGATE SWAP NEGATE TUCK 0<> - ;
: D- ( d1 d2 -- d3 ) \ Subtracts d2 from d1.
    DNEGATE D+ ;
: DABS ( d -- ud ) \ The magnitude.
    DUP 0< IF DNEGATE THEN ;
: D0= ( d -- flag ) \ True if d is zero.
    OR 0= ;
: D0< ( d -- flag ) \ True if d is negative.
    NIP 0< ;
: D= ( d1 d2 -- flag ) \ True if they are equal.
    D- D0= ;
: D< ( d1 d2 -- flag ) \ True if d1 is less than d2.
    ROT 2DUP - IF > NIP NIP EXIT THEN 2DROP U< ;

\ --- Memory

{FETCH} (PRIMITIVE) C@ ( addr -- char ) \ The same as @: a character takes a cell.
{STORE} (PRIMITIVE) C! ( char addr -- ) \ The same as !.
: C, ( char -- ) \ The same as a comma.
    , ;
: 2@ ( addr -- x1 x2 ) \ Fetches a pair; x2 is the one at addr.
    DUP 1+ @ SWAP @ ;
: 2! ( x1 x2 addr -- ) \ Stores a pair.
    TUCK ! 1+ ! ;

\ To this ROM, CELL+ and CELLS are one name.  So the word runs as soon as it is
\ read, and looks at the fifth letter of what was typed.
: CELL+ ( addr -- addr+1 ) \ The next cell's address.
    {WORD_START} @ 4 + @ [CHAR] + = IF STATE @ IF POSTPONE 1+ ELSE 1+ THEN THEN ; IMMEDIATE
: CELLS ( n -- n ) \ Does nothing: a cell is one address unit.
    POSTPONE CELL+ ; IMMEDIATE
: CHAR+ ( addr -- addr+1 ) \ The next character's address.
    POSTPONE CELL+ ; IMMEDIATE
: CHARS ( n -- n ) \ Does nothing: a character is one address unit.
    POSTPONE CELL+ ; IMMEDIATE

: FILL ( addr n x -- ) \ Stores x in n cells.
    -ROT |BOUNDS ?DO DUP I ! LOOP DROP ;
: ERASE ( addr n -- ) \ Stores zero in n cells.
    |0 FILL ;
: CMOVE ( from to n -- ) \ Copies n cells, the first one first.
    |BOUNDS ?DO DUP @ I ! 1+ LOOP DROP ;
: CMOVE> ( from to n -- ) \ Copies n cells, the last one first.
    BEGIN ?DUP WHILE 1- >R OVER R@ + @ OVER R@ + ! R> REPEAT 2DROP ;
: MOVE ( from to n -- ) \ Copies n cells, even if the two places overlap.
    >R 2DUP U< R> SWAP IF CMOVE> EXIT THEN CMOVE ;
: UNUSED ( -- n ) \ How many cells of the dictionary are free.
    {CEILING} @ HERE - ;

\ The two ALLOTs make sure that there is room below it for a number's picture.
: PAD ( -- addr ) \ Scratch space, a little above HERE.
    36 ALLOT HERE -36 ALLOT ;

\ --- Pictured numbers
\
\ Dividing gives the last digit first, so the text grows down from PAD.

VARIABLE (HOLD)

: <# ( -- ) \ Begins a number's picture.
    PAD (HOLD) ! ;
: HOLD ( char -- ) \ Puts a character in front of the picture.
    (HOLD) @ 1- DUP HERE U< -17 |?FAULT DUP (HOLD) ! ! ;
: # ( ud1 -- ud2 ) \ Moves the last digit to the picture.
    |0 BASE @ UM/MOD >R BASE @ UM/MOD SWAP |>DIGIT HOLD R> ;
: #S ( ud -- 0 0 ) \ Moves all the digits that are left, and at least one.
    BEGIN # 2DUP D0= UNTIL ;
: SIGN ( n -- ) \ Puts a minus sign in front if n is negative.
    0< IF [CHAR] - HOLD THEN ;
: #> ( ud -- addr n ) \ Ends the picture, and gives its text.
    2DROP (HOLD) @ PAD OVER - ;
: D.R ( d width -- ) \ Prints a double number at the right of a field.
    >R TUCK DABS <# #S ROT SIGN #> R> OVER - SPACES TYPE ;
: D. ( d -- ) \ Prints a double number and a space.
    |0 D.R SPACE ;
: .R ( n width -- ) \ Prints a number at the right of a field.
    >R S>D R> D.R ;
: U.R ( u width -- ) \ Prints an unsigned number at the right of a field.
    |0 SWAP D.R ;

\ --- Strings

32 CONSTANT BL ( -- char ) \ A space.
: S" ( "text" -- addr n ) \ The text up to ". Outside a definition, it lasts until the next line.
    [CHAR] " PARSE STATE @ IF |SLITERAL THEN ; IMMEDIATE
: .( ( "text" -- ) \ Prints the text up to ) at once.
    [CHAR] ) PARSE TYPE ; IMMEDIATE
: COUNT ( addr1 -- addr2 n ) \ The text of a string whose first cell is its length.
    DUP 1+ SWAP @ ;
: /STRING ( addr n1 n2 -- addr n ) \ Takes n2 characters off the front of a string.
    TUCK - >R + R> ;
: -TRAILING ( addr n1 -- addr n2 ) \ Takes the spaces off its end.
    BEGIN DUP WHILE 2DUP + 1- @ BL = WHILE 1- REPEAT THEN ;
: ACCEPT ( addr room -- n ) \ Reads a line from the keyboard.
    TUCK |READ-LINE MIN ;
: EVALUATE ( addr n -- ) \ Interprets a string.
    >IN @ >R |'SOURCE 2@ 2>R  SWAP |'SOURCE 2! |0 >IN ! INTERPRET
    2R> |'SOURCE 2! R> >IN ! ;

\ --- Errors

: ABORT ( -- ) \ Fails, as any error does.
    -1 THROW ;
: ABORT" ( flag "text" -- ) \ If the flag is not zero, prints the text up to " and fails.
    POSTPONE IF POSTPONE ." POSTPONE ABORT POSTPONE THEN ; IMMEDIATE (INSIDE)

\ --- Defining words

{ONE_PLUS} (PRIMITIVE) >BODY ( xt -- addr ) \ The address of a word's parameters.
: 2VARIABLE ( "name" -- ) \ Makes a variable of two cells.
    VARIABLE |0 , ;
: 2CONSTANT ( x1 x2 "name" -- ) \ Makes a word that pushes a pair.
    CONSTANT , DOES> 2@ ;
: VALUE ( x "name" -- ) \ Makes a constant that TO can change.
    CONSTANT ;
: TO ( x "name" -- ) \ Changes a VALUE.
    ' >BODY STATE @ IF POSTPONE LITERAL POSTPONE ! EXIT THEN ! ; IMMEDIATE
: DEFER ( "name" -- ) \ Makes a word that runs whichever word IS gives it.
    ['] ABORT CONSTANT DOES> @ EXECUTE ;
: IS ( xt "name" -- ) \ Sets what a DEFER runs.
    POSTPONE TO ; IMMEDIATE

\ The entry has a name of no letters, which nobody can type.
: :NONAME ( -- xt ) \ Begins a word that has no name.
    |0 |0 |FIND-NAME DROP  HERE |UNFINISHED ! |LINK,  HERE {DOCOL} , |THREAD ;
: MARKER ( "name" -- ) \ Makes a word that forgets itself and every word made since.
    HERE |LATEST @ 2CONSTANT DOES> 2@ |LATEST ! |DP ! ;

\ --- Tools

: DUMP ( addr n -- ) \ Prints n cells in the present base, eight to a line.
    |0 ?DO
        I 7 AND 0= IF CR DUP 6 U.R [CHAR] : EMIT THEN  COUNT 7 U.R
    LOOP DROP ;
: ? ( addr -- ) \ Prints a cell.
    @ . ;

\ --- Beyond the standard

: <= ( n1 n2 -- flag ) \ True unless n1 is greater than n2.
    > 0= ;
: >= ( n1 n2 -- flag ) \ True unless n1 is less than n2.
    < 0= ;
