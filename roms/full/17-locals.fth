\ THE FULL ROM, PART 8: LOCALS
\
\ Locals have a stack of their own, so they mix freely with >R and DO.  A
\ declaration is compiled into the thread, name and all; 01-primitives.asm draws
\ one.  While compiling, LOCALS leads to those that are in scope.  A local's scope
\ ends with the control structure that it is declared in, and every way out of
\ that gets a cell that releases it.

| PRIMITIVE (DECLARE) DECLARE     ( -- addr )
| PRIMITIVE (LOCAL@) LOCAL_FETCH  ( -- x )
| PRIMITIVE (LOCAL>) LOCAL_ADDRESS ( -- addr )
| PRIMITIVE (RELEASE) RELEASE     ( -- )

\ The sizes of locals, each with the word that points at its declaration.
2 EQU CELL-LOCAL
3 EQU DOUBLE-LOCAL
5 EQU FLOAT-LOCAL

| {LOCALS} CONSTANT LOCALS
| : LOCAL-SIZE ( declaration -- n )
    {LOCAL_SIZE} + @ ;
| : LOCAL-TOTAL ( declaration | 0 -- n )
    DUP IF {LOCAL_TOTAL} + @ THEN ;
| : LOCAL-NAME ( declaration -- addr n )
    {LOCAL_NAME} + COUNT ;

| : FIND-LOCAL ( addr n -- addr n declaration | addr n 0 )
    LOCALS @ BEGIN DUP WHILE DUP >R LOCAL-NAME SPELLS? R> SWAP 0= WHILE @ REPEAT THEN ;
| : ?COMPILING ( -- )
    STATE @ 0= NOT-COMPILING ?FAULT ;

| : STORE, ( size -- )
    DUP CELL-LOCAL = IF DROP ['] ! ELSE DOUBLE-LOCAL = IF ['] 2! ELSE ['] F! THEN THEN , ;
| : FETCH, ( declaration -- )
    DUP LOCAL-SIZE CELL-LOCAL = IF POSTPONE (LOCAL@) , EXIT THEN
    POSTPONE (LOCAL>) DUP , LOCAL-SIZE DOUBLE-LOCAL = IF ['] 2@ ELSE ['] F@ THEN , ;
| : ZERO, ( size -- )
    DUP FLOAT-LOCAL = IF DROP POSTPONE ZERO ELSE 1 DO POSTPONE FALSE LOOP THEN ;

\ How many words of the locals stack are in use.
| : LOCALS-DEPTH ( -- n )
    {LOCALS_STACK} @ {LSP} @ - ;
| : LOCALS-DEPTH! ( n -- )
    {LOCALS_STACK} @ SWAP - {LSP} ! ;

| : DECLARE, ( addr n size -- )
    {LOCALS_STACK} @ 0= IF {LOCALS_ROOM} DUP RESERVE + {LOCALS_STACK} ! 0 LOCALS-DEPTH! THEN
    >R POSTPONE (DECLARE) HERE LOCALS @ DUP , R@ , LOCAL-TOTAL R@ + ,
    -ROT DUP , BOUNDS DO I @ UPPER , LOOP  LOCALS !  R> STORE, ;

\ A local hides any word of its name, so the text interpreter takes it for a number.
EXTEND : FIND-NAME ( addr n -- xt | 0 ) \ Looks a name up in the search order.
    2DUP FIND-NAME >R FIND-LOCAL NIP NIP 0= R> AND ;
EXTEND : TAKE-NUMBER ( addr n -- | x | d ; F: -- | r )
    FIND-LOCAL ?DUP IF ?COMPILING FETCH, 2DROP ELSE TAKE-NUMBER THEN ;

\ --- Locals

EXTEND : TO ( x "name" -- ) \ Changes a local, a VALUE, a 2VALUE or an FVALUE.
    >IN @ NAME FIND-LOCAL NIP NIP ?DUP IF
        NIP ?COMPILING POSTPONE (LOCAL>) DUP , LOCAL-SIZE STORE,
    ELSE >IN ! POSTPONE TO THEN ; IMMEDIATE

: (LOCAL) ( addr n -- ) \ Declares a local of this name, which takes the top item. With n zero, does nothing.
    DUP IF CELL-LOCAL DECLARE, ELSE 2DROP THEN ;
: LOCALS| ( "names |" -- ) \ Declares locals. The first takes the top item.
    BEGIN NEXT-NAME S" |" SPELLS? 0= WHILE (LOCAL) REPEAT 2DROP ; IMMEDIATE COMPILE-ONLY

| : UNCOMMENTED ( "name" -- addr n )
    BEGIN NEXT-NAME S" \" SPELLS? IF POSTPONE \ ELSE S" (" SPELLS? IF POSTPONE ( ELSE EXIT THEN THEN
    2DROP AGAIN ;
| : TYPED-NAME ( "name" -- addr n size )
    UNCOMMENTED
    S" F:" SPELLS? IF 2DROP NEXT-NAME FLOAT-LOCAL EXIT THEN
    S" D:" SPELLS? IF 2DROP NEXT-NAME DOUBLE-LOCAL EXIT THEN
    \ gforth's locals that give an address would otherwise be taken for names.
    S" W^" SPELLS? >R S" F^" SPELLS? >R S" D^" SPELLS? >R S" C^" SPELLS?
    R> OR R> OR R> OR UNKNOWN-WORD ?FAULT
    S" W:" SPELLS? >R S" C:" SPELLS? R> OR IF 2DROP NEXT-NAME THEN CELL-LOCAL ;
| : CLOSES? ( addr n -- addr n flag )
    S" :}" SPELLS? >R S" }" SPELLS? R> OR ;

\ The last name must be declared first, and the line that has the others may be
\ gone by then.  So their characters wait on the stack.
| : TAKE-NAMES ( "names" -- 0 chars n blank? size ... )
    0 FALSE >R BEGIN TYPED-NAME >R  CLOSES? >R S" --" SPELLS? R> OR 0= WHILE
        S" |" SPELLS? IF 2DROP 2RDROP TRUE >R
        ELSE DUP >R BOUNDS DO I @ ?STACK LOOP R> R> R@ SWAP THEN
    REPEAT 2RDROP
    BEGIN CLOSES? NIP NIP 0= WHILE NEXT-NAME REPEAT ;

: {: ( "a b | c -- comment :}" -- ) \ Declares locals. b takes the top item, and c starts as zero. F: before a name makes it a float, and D: a double number.
    TAKE-NAMES BEGIN ?DUP WHILE
        >R IF R@ ZERO, THEN SP@ OVER - OVER R> DECLARE, DISCARD
    REPEAT ; IMMEDIATE COMPILE-ONLY
: { ( "a b -- comment }" -- ) \ As {:, in gforth's spelling.
    POSTPONE {: ; IMMEDIATE COMPILE-ONLY

\ The newest local in scope that was declared before this cell of the thread.
| : LOCAL-BEFORE ( addr -- declaration | 0 )
    LOCALS @ BEGIN 2DUP < WHILE @ REPEAT NIP ;

\ Releases the locals that are newer than this one.
| : RELEASE, ( declaration | 0 -- )
    LOCALS @ LOCAL-TOTAL SWAP LOCAL-TOTAL - ?DUP IF POSTPONE (RELEASE) , THEN ;
| : END-SCOPE ( addr -- )
    LOCAL-BEFORE DUP RELEASE, LOCALS ! ;

\ Until it is filled, a hole remembers which locals its branch brings along.
EXTEND : HOLE ( xt -- addr )
    HOLE LOCALS @ OVER ! ;
EXTEND : FILL-HOLE ( addr -- )
    DUP END-SCOPE FILL-HOLE ;
EXTEND : THEN ( -- ) \ Ends IF or ELSE.
    DUP ORIG ?PAIR  OVER DUP LOCAL-BEFORE SWAP @ ?PAIR  POSTPONE THEN ; IMMEDIATE COMPILE-ONLY
EXTEND : ELSE ( -- ) \ Begins what runs if the flag of IF was zero.
    DUP ORIG ?PAIR  OVER END-SCOPE  POSTPONE ELSE ; IMMEDIATE COMPILE-ONLY

\ What a BEGIN loop declares is released only on the way back, and is still there
\ after the loop.  So UNTIL may have to be compiled as 0= WHILE REPEAT.
EXTEND : AGAIN ( -- ) \ Goes back to BEGIN.
    DUP DEST ?PAIR  OVER LOCAL-BEFORE RELEASE,  POSTPONE AGAIN ; IMMEDIATE COMPILE-ONLY
EXTEND : UNTIL ( flag -- ) \ Goes back to BEGIN if the flag is zero.
    DUP DEST ?PAIR
    OVER LOCALS @ < IF POSTPONE 0= POSTPONE WHILE POSTPONE REPEAT ELSE POSTPONE UNTIL THEN ; IMMEDIATE COMPILE-ONLY

EXTEND : OPEN-LOOP ( chain -- do-sys )
    {LOOP_LOCALS} @ SWAP  LOCALS @ {LOOP_LOCALS} !  OPEN-LOOP ;
EXTEND : CLOSE-LOOP ( do-sys xt -- )
    OVER DO-SYS ?PAIR  2 PICK END-SCOPE  CLOSE-LOOP {LOOP_LOCALS} ! ;
EXTEND : LEAVE ( -- ) \ Leaves the innermost counted loop at once.
    {LOOP_LOCALS} @ RELEASE, POSTPONE LEAVE ; IMMEDIATE COMPILE-ONLY

| : BEFORE-EXIT ( xt -- xt )
    LOCALS @ IF DUP ORIGINAL ['] EXIT = IF 0 RELEASE, THEN THEN ;
EXTEND : NOW? ( xt -- flag )
    BEFORE-EXIT NOW? ;
EXTEND : COMPILE, ( xt -- ) \ Compiles a call.
    BEFORE-EXIT , ;

\ A definition may have been left unfinished by an error that was caught.
EXTEND : THREAD ( -- colon-sys )
    LOCALS OFF {QUOTATION} OFF THREAD ;
EXTEND : FINISH ( colon-sys xt -- )
    {QUOTATION} @ STRUCTURE-MISMATCH ?FAULT  0 END-SCOPE FINISH ;

\ Outside a definition, the thread is simply added to the newest entry.
EXTEND : DOES> ( colon-sys -- colon-sys ) \ The words that this one makes push their address and run what follows. Outside a definition, the newest word does.
    STATE @ IF 0 END-SCOPE POSTPONE DOES> EXIT THEN
    LATEST @ DUP {NEWEST} !  HERE SWAP !  {KEEP_W} , {CALL_DODOES} , THREAD ; IMMEDIATE
