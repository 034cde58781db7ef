\ THE FULL ROM, PART 9: MORE OF GFORTH'S COMPILER

\ --- Control

PRIMITIVE NOOP NOTHING ( -- ) \ Does nothing.
PRIMITIVE K THIRD_INDEX ( -- n ) \ The index of the loop around that of J.
COMPILE-ONLY
: PERFORM ( addr -- ) \ Runs the word whose address is in a cell.
    @ EXECUTE ;

: ENDIF ( -- ) \ As THEN.
    POSTPONE THEN ; IMMEDIATE COMPILE-ONLY
: ?DUP-IF ( x -- x | ) \ As ?DUP IF.
    POSTPONE ?DUP POSTPONE IF ; IMMEDIATE COMPILE-ONLY
: ?EXIT ( flag -- ) \ Returns from this word if the flag is not zero.
    POSTPONE IF ['] EXIT COMPILE, POSTPONE THEN ; IMMEDIATE COMPILE-ONLY
: ?LEAVE ( flag -- ) \ Leaves the innermost counted loop if the flag is not zero.
    POSTPONE IF POSTPONE LEAVE POSTPONE THEN ; IMMEDIATE COMPILE-ONLY

\ Compiles a ?DO whose limit is what xt makes of the limit and the start.
| : LIMITED-DO ( xt -- do-sys )
    POSTPONE TUCK , POSTPONE SWAP POSTPONE ?DO ;
: +DO ( limit start -- ) \ As ?DO, but skipped unless the start is below the limit.
    ['] MAX LIMITED-DO ; IMMEDIATE COMPILE-ONLY
: U+DO ( limit start -- ) \ As +DO, both unsigned.
    ['] UMAX LIMITED-DO ; IMMEDIATE COMPILE-ONLY
: -DO ( limit start -- ) \ As ?DO, but skipped unless the start is above the limit.
    ['] MIN LIMITED-DO ; IMMEDIATE COMPILE-ONLY
: U-DO ( limit start -- ) \ As -DO, both unsigned.
    ['] UMIN LIMITED-DO ; IMMEDIATE COMPILE-ONLY

\ The step for +LOOP, which must pass the limit where -LOOP need only reach it.
| : STEP-DOWN ( u -- n )
    R> 2R@ ROT >R SWAP - 2DUP U< IF DROP NEGATE ELSE NIP INVERT THEN ;
: -LOOP ( u -- ) \ Takes u from the index, and repeats unless it has reached or passed the limit.
    POSTPONE STEP-DOWN POSTPONE +LOOP ; IMMEDIATE COMPILE-ONLY
: I' ( -- n ) \ The limit of the innermost loop.
    POSTPONE 2R@ POSTPONE DROP ; IMMEDIATE COMPILE-ONLY
: FOR ( u -- ) \ Begins a loop whose index goes from u down to zero.
    POSTPONE FALSE POSTPONE SWAP POSTPONE DO ; IMMEDIATE COMPILE-ONLY
: NEXT ( -- ) \ Ends FOR.
    POSTPONE TRUE POSTPONE +LOOP ; IMMEDIATE COMPILE-ONLY

\ The loop's text is interpreted once for each turn.  [+LOOP] ends a turn by making
\ the rest of the line seem used up, and leaves the step on the stack.
: [DO] ( limit start "text [LOOP]" -- ) \ As DO, for the text up to [LOOP] or [+LOOP] on this line.
    {TEXT_INDEX} 2@ 2>R  >IN @ >R DO
        TRUE I {TEXT_INDEX} 2!  J >IN !  INTERPRET
        {TEXT_RESUME} @ DUP 0< STRUCTURE-MISMATCH ?FAULT >IN !
    +LOOP  RDROP 2R> {TEXT_INDEX} 2! ; IMMEDIATE
: [+LOOP] ( n -- ) \ As +LOOP, for [DO].
    {TEXT_RESUME} @ 0= STRUCTURE-MISMATCH ?FAULT
    >IN @ {TEXT_RESUME} !  #SOURCE @ >IN ! ; IMMEDIATE
: [LOOP] ( -- ) \ As LOOP, for [DO].
    1 POSTPONE [+LOOP] ; IMMEDIATE
: [I] ( -- n ) \ The index of the innermost [DO]. In a definition, it is compiled.
    {TEXT_INDEX} @ STATE @ IF POSTPONE LITERAL THEN ; IMMEDIATE

| : (ASSERT) ( flag -- )
    0= S" assertion failed" (ABORT") ;
: ASSERT( ( -- ) \ Begins the words that must leave a true flag, up to a closing parenthesis.
    ; IMMEDIATE COMPILE-ONLY
: ) ( flag -- ) \ Ends ASSERT(. It is an error if the flag is zero.
    POSTPONE (ASSERT) ; IMMEDIATE COMPILE-ONLY

\ --- Defining words

: ]L ( x -- ) \ As ] LITERAL.
    ] POSTPONE LITERAL ;
: ]] ( "words [[" -- ) \ Postpones each word or number up to [[.
    BEGIN NEXT-NAME S" [[" SPELLS? 0= WHILE
        2DUP FIND-NAME IF ['] POSTPONE EXECUTE-PARSING
        ELSE FLOAT? IF 2DROP POSTPONE FLITERAL ['] FLITERAL
        ELSE FIND-LOCAL ?DUP IF FETCH, 2DROP ['] LITERAL
        ELSE NUMBER IF POSTPONE 2LITERAL ['] 2LITERAL ELSE DROP POSTPONE LITERAL ['] LITERAL
        THEN THEN THEN , THEN
    REPEAT 2DROP ; IMMEDIATE COMPILE-ONLY
: [[ ( -- ) \ Ends what ]] began. Alone, it does nothing.
    ; IMMEDIATE

\ A quotation is a code field and a thread that the word around it jumps over:
\
\       | (BRANCH) | offset | DOCOL | ... | EXIT | (LIT) | its address |
: [: ( -- ) \ Begins a word with no name, even inside another. It cannot use that one's locals.
    STATE @ 0= IF :NONAME EXIT THEN
    {QUOTATION} @ LOCALS @ LEAVES @ ['] (BRANCH) HOLE
    THREAD HERE {QUOTATION} !  {DOCOL} , ; IMMEDIATE
: ;] ( -- xt ) \ Ends it.
    {QUOTATION} @ 0= IF POSTPONE ; EXIT THEN
    COLON-SYS ?PAIR 0 END-SCOPE POSTPONE EXIT  FILL-HOLE LEAVES ! LOCALS !
    {QUOTATION} @ POSTPONE LITERAL {QUOTATION} ! ; IMMEDIATE COMPILE-ONLY
EXTEND : RECURSE ( -- ) \ Compiles a call to the word or quotation being defined.
    {QUOTATION} @ ?DUP IF , ELSE POSTPONE RECURSE THEN ; IMMEDIATE COMPILE-ONLY

: RECURSIVE ( -- ) \ Lets the word being defined be found by its name.
    {NEWEST} @ LATEST ! ; IMMEDIATE COMPILE-ONLY
EXTEND : ABANDON ( -- )
    UNFINISHED @ 1- LATEST @ U< LATEST @ HERE U< AND IF LATEST @ >LINK @ LATEST ! THEN
    ABANDON {TEXT_RESUME} OFF LOCALS OFF {QUOTATION} OFF {NEXT_NAME} 1+ OFF ;

: LATESTXT ( -- xt ) \ The newest word, even if it is not yet ended.
    UNFINISHED @ IF {NEWEST} ELSE LATEST THEN @ ;
: LASTXT ( -- xt ) \ As LATESTXT.
    LATESTXT ;
: ALIAS ( xt "name" -- ) \ Makes a word that runs xt.
    {DOSYNONYM} DEFINE ;
: DEFERS ( "name" -- ) \ Compiles a call to what a deferred word runs now.
    ' DEFER@ , ; IMMEDIATE COMPILE-ONLY
: NEXTNAME ( addr n -- ) \ Gives the next word to be defined this name, in place of one from the source.
    {NEXT_NAME} 2! ;
: NONAME ( -- ) \ Gives the next word to be defined no name. LATESTXT finds it.
    HERE 0 NEXTNAME ;
EXTEND : HEADER ( code "name" -- )
    {NEXT_NAME} 2@ OVER IF {NEXT_NAME} 1+ OFF ENTRY ELSE 2DROP HEADER THEN ;

\ The library `assembler` has the mnemonics, and a CODE that checks their operands.
: CODE ( "name" -- ) \ Begins a word whose machine code is laid down next, and adds ASSEMBLER to the search order.
    0 HEADER HERE DUP 1- ! {ASSEMBLER_LIST} >ORDER ;
: END-CODE ( -- ) \ Ends CODE or ;CODE, and takes ASSEMBLER out of the search order.
    REVEAL CONTEXT @ {ASSEMBLER_LIST} = IF PREVIOUS THEN ;
