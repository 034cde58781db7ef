\ THE NUCLEUS, PART 5: THE COMPILER
\
\ There is no compiler as such.  While STATE is true, the text interpreter adds
\ each word's address to the dictionary instead of running it.  Words with the
\ precedence bit run all the same, and they do the rest.  Such a word is called
\ immediate.  Here is : SQUARE DUP * ; being read, a word at a time:
\
\   : SQUARE   | link | 6 SQU | DOCOL |                   : runs, and sets STATE
\   DUP        | link | 6 SQU | DOCOL | DUP |             laid down by the
\   *          | link | 6 SQU | DOCOL | DUP | * |         text interpreter
\   ;          | link | 6 SQU | DOCOL | DUP | * | EXIT |  ; runs, and clears STATE
\                                                         ^ HERE
\
\ Three words do most of the work below.  , lays down a cell at HERE.  ['] X
\ pushes X's address, and POSTPONE X puts off X until the word that is being
\ defined is itself run: it then lays X down, or if X is immediate, runs it.

FORWARD HEADER >START .NAME

\ --- Defining words

{STATE} CONSTANT STATE ( -- addr ) \ Holds true while compiling.

: [ ( -- ) \ Stops compiling.
    0 STATE ! ; IMMEDIATE
: ] ( -- ) \ Starts compiling.
    0 0= STATE ! ;
: LITERAL ( x -- ) \ Compiles x, to be pushed when the word runs.
    POSTPONE (LIT) , ; IMMEDIATE COMPILE-ONLY
: IMMEDIATE ( -- ) \ Makes the newest word run even while compiling.
    LATEST @ 1- DUP @ {PRECEDENCE} OR SWAP ! ;

: CREATE ( "name" -- ) \ Makes a word that pushes the address of whatever is laid down next.
    {DOVAR} HEADER REVEAL ;
: VARIABLE ( "name" -- ) \ Makes a word that pushes the address of a cell, at first zero.
    {DOVAR} HEADER 0 , REVEAL ;
: CONSTANT ( x "name" -- ) \ Makes a word that pushes x.
    >R ?STACK {DOCON} HEADER R> , REVEAL ;

\ Whatever opens a structure leaves one of these on the stack, and whatever
\ closes it looks for the same one.
| 30001 CONSTANT COLON-SYS
| 30002 CONSTANT ORIG
| 30003 CONSTANT DEST
| 30004 CONSTANT DO-SYS
| : ?PAIR ( found wanted -- )
    - STRUCTURE-MISMATCH ?FAULT ;

| {LEAVES} CONSTANT LEAVES
| : THREAD ( -- colon-sys )
    0 LEAVES ! COLON-SYS ] ;
| : FINISH ( colon-sys xt -- )
    SWAP COLON-SYS ?PAIR , REVEAL POSTPONE [ ;

: : ( "name" -- colon-sys ) \ Begins a word, which stays hidden until it is ended.
    {DOCOL} HEADER THREAD ;
: ; ( colon-sys -- ) \ Ends a word.
    ['] EXIT FINISH ; IMMEDIATE COMPILE-ONLY
: RECURSE ( -- ) \ Compiles a call to the word being defined.
    {NEWEST} @ , ; IMMEDIATE COMPILE-ONLY

\ A defining word has two halves.  In : UNIT CREATE , DOES> @ * ; the first runs
\ when 12 UNIT FEET makes a word, and the second whenever FEET is used.  A code field
\ can only point at machine code, so DOES> lays down two instructions between them.
\
\   UNIT  | DOCOL | CREATE | , | (;CODE) | MOV 3,1 | JSR DODOES | @ | * | EXIT |
\                                           ^
\   FEET  | code field ---------------------' | 12 |
\
\ DODOES, in the kernel's part 2, pushes the address of the 12 and runs the thread.

\ Points the newest code field at the machine code after the calling cell, and
\ does not return there.
| : (;CODE) ( -- )
    R> 1+ LATEST @ ! ;

: ;CODE ( colon-sys -- ) \ Ends a defining word. The words it makes run the machine code that follows.
    ['] (;CODE) FINISH ; IMMEDIATE COMPILE-ONLY
: DOES> ( colon-sys -- colon-sys ) \ The words that this one makes push their address and run what follows.
    DUP COLON-SYS ?PAIR
    POSTPONE (;CODE) {KEEP_W} , {CALL_DODOES} , ; IMMEDIATE COMPILE-ONLY

: FORGET ( "name" -- ) \ Removes a word, and every word made since.
    ' {CEILING} @ OVER U< CANNOT-FORGET ?FAULT DUP >LINK @ LATEST ! >START DP ! ;

\ --- Control

\ IF cannot know how far to branch.  It leaves a hole, and the hole's address on the
\ stack.  THEN fills it, and lays down nothing.  An offset counts from its own cell.
\
\   IF               | (0BRANCH) | _ |
\   IF A THEN        | (0BRANCH) | 2 | A | ...
\                                  `--------^
\   IF A ELSE B THEN | (0BRANCH) | 4 | A | (BRANCH) | 2 | B | ...
\                                  |                  `---|----^
\                                  `----------------------^
\   BEGIN A UNTIL    | A | (0BRANCH) | -2 |
\                      ^---------------'

\ A forward branch leaves a hole for its offset; a backward one knows it.
| : HOLE ( xt -- addr )
    , HERE 0 , ;
| : FILL-HOLE ( addr -- )
    HERE OVER - SWAP ! ;
| : BACK ( addr xt -- )
    , HERE - , ;

: IF ( flag -- ) \ Runs what follows only if the flag is not zero.
    ['] (0BRANCH) HOLE ORIG ; IMMEDIATE COMPILE-ONLY
: THEN ( -- ) \ Ends IF or ELSE.
    ORIG ?PAIR FILL-HOLE ; IMMEDIATE COMPILE-ONLY
: ELSE ( -- ) \ Begins what runs if the flag of IF was zero.
    ['] (BRANCH) HOLE ORIG 2SWAP POSTPONE THEN ; IMMEDIATE COMPILE-ONLY
: BEGIN ( -- ) \ Begins a loop that UNTIL, AGAIN or REPEAT ends.
    HERE DEST ; IMMEDIATE COMPILE-ONLY
: UNTIL ( flag -- ) \ Goes back to BEGIN if the flag is zero.
    DEST ?PAIR ['] (0BRANCH) BACK ; IMMEDIATE COMPILE-ONLY
: AGAIN ( -- ) \ Goes back to BEGIN.
    DEST ?PAIR ['] (BRANCH) BACK ; IMMEDIATE COMPILE-ONLY
: WHILE ( flag -- ) \ Leaves the loop if the flag is zero.
    DUP DEST ?PAIR POSTPONE IF 2SWAP ; IMMEDIATE COMPILE-ONLY
: REPEAT ( -- ) \ Goes back to BEGIN; WHILE leaves to here.
    POSTPONE AGAIN POSTPONE THEN ; IMMEDIATE COMPILE-ONLY

\ (DO) moves the limit and the index to the return stack.  (LOOP) counts the index,
\ and branches back until it reaches the limit.
\
\   DO A LOOP        | (DO) | A | (LOOP) | -2 | ...
\                             ^------------'
\   DO LEAVE LOOP    | (DO) | UNLOOP | (BRANCH) | 3 | (LOOP) | -4 | ...
\                                                 `------------------^
\
\ The holes that lead out of a loop are chained together from LEAVES until its
\ end is known.  The chain ends with 1; outside any loop, LEAVES is 0.
| : OPEN-LOOP ( chain -- do-sys )
    LEAVES @ SWAP LEAVES ! HERE DO-SYS ;
| : CLOSE-LOOP ( do-sys xt -- )
    SWAP DO-SYS ?PAIR BACK
    LEAVES @ BEGIN DUP 1- WHILE DUP @ SWAP FILL-HOLE REPEAT DROP LEAVES ! ;
| : WAY-OUT ( chain xt -- chain )
    , HERE SWAP , ;

: DO ( limit start -- ) \ Begins a counted loop, which runs at least once.
    POSTPONE (DO) 1 OPEN-LOOP ; IMMEDIATE COMPILE-ONLY
: ?DO ( limit start -- ) \ Begins a counted loop, which is skipped if the two are equal.
    1 ['] (?DO) WAY-OUT OPEN-LOOP ; IMMEDIATE COMPILE-ONLY
: LOOP ( -- ) \ Adds one to the index, and repeats unless it has reached the limit.
    ['] (LOOP) CLOSE-LOOP ; IMMEDIATE COMPILE-ONLY
: +LOOP ( n -- ) \ Adds n to the index, and repeats unless it crossed between limit-1 and limit.
    ['] (+LOOP) CLOSE-LOOP ; IMMEDIATE COMPILE-ONLY
: LEAVE ( -- ) \ Leaves the innermost counted loop at once.
    LEAVES @ DUP 0= STRUCTURE-MISMATCH ?FAULT
    POSTPONE UNLOOP ['] (BRANCH) WAY-OUT LEAVES ! ; IMMEDIATE COMPILE-ONLY

\ --- Strings

| : STRING, ( addr n -- )
    DUP , BOUNDS ?DO I @ , LOOP ;
| : SLITERAL ( addr n -- ) \ Compiles a string, to be pushed when the word runs.
    POSTPONE (STRING) STRING, ; IMMEDIATE COMPILE-ONLY

\ --- Input and output

: ." ( "text" -- ) \ Prints the text up to ", now or when the word runs.
    [CHAR] " PARSE STATE @ IF POSTPONE SLITERAL POSTPONE TYPE ELSE TYPE THEN ; IMMEDIATE

\ --- Tools

: WORDS ( -- ) \ Lists the dictionary, newest first.
    LATEST @ 0 BEGIN OVER {SOUGHT} - WHILE
        DUP 7 AND 0= IF CR THEN 1+
        OVER .NAME SPACE SWAP >LINK @ SWAP
    REPEAT 2DROP ;
