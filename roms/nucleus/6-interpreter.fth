\ THE NUCLEUS, PART 6: THE TEXT INTERPRETER
\
\ This is the outer loop of the whole system, and it is a thread like any other.
\ A word that you type is run by the EXECUTE below, and returns to it.

FORWARD TAKE-NUMBER NEXT-LINE .CAUSE

| PRIMITIVE EMPTY-DATA EMPTY_DATA ( ... x -- x )
| PRIMITIVE EMPTY-RETURN EMPTY_RETURN

\ Whether to run a word now, or compile it.
| : NOW? ( xt -- flag )
    1- @ STATE @ IF 0< ELSE {COMPILE_ONLY} AND NOT-COMPILING ?FAULT 1 THEN ;

\ --- The text interpreter

: INTERPRET ( -- ) \ Runs or compiles each word that is left in the source.
    BEGIN LABEL PARSING PARSE-NAME DUP WHILE
        2DUP FIND-NAME ?DUP IF
            NIP NIP DUP NOW? IF LABEL EXECUTING EXECUTE ELSE , THEN
        ELSE TAKE-NUMBER THEN
        ?STACK
    REPEAT 2DROP ;

| : PROMPT ( -- )
    SIGNAL REPLYING  STATE @ 0= IF ." OK" THEN ;

| : QUIT ( -- ) \ Empties the return stack and waits for the next line.
    EMPTY-RETURN BEGIN NEXT-LINE INTERPRET PROMPT AGAIN ;

\ Prints the word and the cause, empties the stacks and drops the line.
| : FAIL ( cause -- )
    SIGNAL FAILING  EMPTY-RETURN EMPTY-DATA ABANDON
    {WORD_START} @ {WORD_LENGTH} @ TYPE SPACE .CAUSE QUIT ;
