\ THE STANDARD ROM, PART 4: WHOLE NAMES, AND THE REST OF THE COMPILER

\ Begins an entry, as far as its code field.  The whole name goes below the link.
| : ENTRY ( code addr n -- )
    255 OVER U< NAME-TOO-LONG ?FAULT
    2DUP FIND-NAME DROP  HERE UNFINISHED !  BOUNDS ?DO I @ UPPER , LOOP  LINK, , ;
| : HEADER ( code "name" -- )
    NAME ENTRY  SIGNAL NAMED ;

| : >NAME ( xt -- addr n )
    DUP {NAME} + @ 8 RSHIFT SWAP >LINK OVER - SWAP ;
| : >START ( xt -- addr )
    >NAME DROP ;
| : .NAME ( xt -- )
    >NAME TYPE ;
| : IMMEDIATE? ( xt -- flag )
    1- @ 0< ;

\ --- Defining words

PRIMITIVE >BODY ONE_PLUS ( xt -- addr ) \ The address of an entry's parameters.
: FIND ( addr -- addr 0 | xt 1 | xt -1 ) \ Looks up a counted string. 1 means an immediate word.
    DUP COUNT DUP IF FIND-NAME ELSE NIP THEN
    DUP IF NIP DUP IMMEDIATE? INVERT 1 OR THEN ;

: COMPILE, ( xt -- ) \ Compiles a call.
    , ;
: ['] ( "name" -- ) \ Compiles the address of a word's entry, to be pushed.
    ' POSTPONE LITERAL ; IMMEDIATE COMPILE-ONLY
: [COMPILE] ( "name" -- ) \ Compiles a call, even to an immediate word.
    ' , ; IMMEDIATE COMPILE-ONLY
: CHAR ( "name" -- char ) \ The first character of the next word.
    NAME DROP @ ;
: [CHAR] ( "name" -- ) \ Compiles the first character of the next word, to be pushed.
    CHAR POSTPONE LITERAL ; IMMEDIATE COMPILE-ONLY
: 2LITERAL ( x1 x2 -- ) \ Compiles a pair, to be pushed when the word runs.
    SWAP POSTPONE LITERAL POSTPONE LITERAL ; IMMEDIATE COMPILE-ONLY

\ It has a header with an empty name, so that a debugger can find it in the chain.
: :NONAME ( -- xt colon-sys ) \ Begins a word that has no name.
    {DOCOL} 0 0 ENTRY {NEWEST} @ THREAD ;

| : DEFINE ( x code "name" -- )
    2>R ?STACK R> HEADER R> , REVEAL ;
| : 2DEFINE ( x1 x2 code "name" -- )
    -ROT 2>R >R ?STACK R> HEADER R> , R> , REVEAL ;

: 2CONSTANT ( x1 x2 "name" -- ) \ Makes a word that pushes a pair.
    {DO2CON} 2DEFINE ;
: 2VARIABLE ( "name" -- ) \ Makes a word that pushes the address of two cells.
    0 0 {DOVAR} 2DEFINE ;
: BUFFER: ( u "name" -- ) \ Makes a word that pushes the address of u cells.
    DUP 0< MEMORY-FULL ?FAULT >R ?STACK {DOVAR} HEADER R> ALLOT REVEAL ;
: VALUE ( x "name" -- ) \ Makes a word that pushes x, until TO changes it.
    {DOVALUE} DEFINE ;
: 2VALUE ( x1 x2 "name" -- ) \ Makes a word that pushes a pair, until TO changes it.
    {DO2VALUE} 2DEFINE ;
: MARKER ( "name" -- ) \ Makes a word that removes itself, and every word made since.
    HERE LATEST @ {DOVAR} 2DEFINE DOES> 2@ LATEST ! DP ! ;

| : UNSET ( -- )
    NOT-POSSIBLE THROW ;
: DEFER ( "name" -- ) \ Makes a word that runs whichever word IS gives it.
    ['] UNSET {DODEFER} DEFINE ;
: SYNONYM ( "new" "old" -- ) \ Gives a word a second name.
    {DOSYNONYM} HEADER ' DUP ,
    1- @ {MARKS} AND {NEWEST} @ 1- +! REVEAL ;

| : ORIGINAL ( xt -- xt )
    BEGIN DUP @ {DOSYNONYM} = WHILE 1+ @ REPEAT ;
| : BODY-OF ( xt code -- addr )
    SWAP ORIGINAL COUNT ROT - WRONG-KIND ?FAULT ;

\ Runs xt on addr, now or when the word being defined runs.
| : APPLY ( addr xt -- )
    STATE @ IF SWAP POSTPONE LITERAL , ELSE EXECUTE THEN ;

\ Where a value keeps what it pushes, and the word that stores there.
| : STORER ( xt1 -- addr xt2 )
    DUP @ {DO2VALUE} = IF 1+ ['] 2! ELSE {DOVALUE} BODY-OF ['] ! THEN ;

: TO ( x "name" -- ) \ Changes a VALUE; or with a pair, a 2VALUE.
    ' ORIGINAL STORER APPLY ; IMMEDIATE
: DEFER@ ( xt1 -- xt2 ) \ The word that a deferred word runs.
    {DODEFER} BODY-OF @ ;
: DEFER! ( xt2 xt1 -- ) \ Makes the deferred word xt1 run xt2.
    {DODEFER} BODY-OF ! ;
: IS ( xt "name" -- ) \ Makes a deferred word run xt.
    ' {DODEFER} BODY-OF ['] ! APPLY ; IMMEDIATE
: ACTION-OF ( "name" -- xt ) \ The word that a deferred word runs.
    ' {DODEFER} BODY-OF ['] @ APPLY ; IMMEDIATE

\ --- Control

| 30005 CONSTANT CASE-SYS
| 30006 CONSTANT ENDOF-SYS

: AHEAD ( -- ) \ Jumps to the THEN that follows.
    ['] (BRANCH) HOLE ORIG ; IMMEDIATE COMPILE-ONLY
: CASE ( -- ) \ Begins a choice among OF ... ENDOF clauses.
    0 CASE-SYS ; IMMEDIATE COMPILE-ONLY
: OF ( x1 x2 -- | x1 ) \ If the two are equal, drops both and runs this clause.
    POSTPONE OVER POSTPONE = POSTPONE IF POSTPONE DROP ; IMMEDIATE COMPILE-ONLY
: ENDOF ( -- ) \ Ends a clause, and leaves the CASE.
    POSTPONE ELSE DROP ENDOF-SYS ; IMMEDIATE COMPILE-ONLY
: ENDCASE ( x -- ) \ Ends a CASE, dropping the item that no clause matched.
    POSTPONE DROP BEGIN DUP ENDOF-SYS = WHILE DROP FILL-HOLE REPEAT
    CASE-SYS ?PAIR DROP ; IMMEDIATE COMPILE-ONLY
: CS-PICK ( u -- ) \ Copies the open control structure that is u deep.
    2* 1+ DUP >R PICK R> PICK ;
: CS-ROLL ( u -- ) \ Brings the open control structure that is u deep to the top.
    2* 1+ DUP >R ROLL R> ROLL ;
