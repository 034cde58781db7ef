\ THE FULL ROM, PART 11: ERRORS AND STARTING

\ --- Exceptions

EXTEND : CATCH ( ... xt -- ... 0 | ... cause ) \ Runs xt. If that throws, puts back the stacks' depths and the source.
    {FSP} @ LOCALS-DEPTH 2>R CATCH 2R> 2 PICK IF LOCALS-DEPTH! {FSP} ! ELSE 2DROP THEN ;

\ (TRY) returns at once with true, and again after each THROW with the cause and
\ false.  So TRY is an IF, and the code that handles an error is its ELSE part.
\ Until ENDTRY the return stack has:
\
\       | where TRY goes on | FSP | locals' depth | where THROW goes on | CATCH's frame |
| : WATCH ( cause|0 addr -- true | cause false )
    INPUT@ N>R  SP@ 1- >R  {HANDLER} @ >R  {RP} @ {HANDLER} !  >R ?DUP 0= ;
| : (TRY) ( -- true | cause false )
    {FSP} @ LOCALS-DEPTH 2>R  0
    BEGIN 2R> R@ -ROT 2>R WATCH  2R@ LOCALS-DEPTH! {FSP} ! AGAIN ;
| : (ENDTRY) ( -- )
    R>  R> {HANDLER} ! RDROP NR> DISCARD  2RDROP 2RDROP  >R ;

: TRY ( -- ) \ Until ENDTRY, a THROW puts back the stacks' depths and goes to IFERROR or RESTORE with its cause.
    POSTPONE (TRY) POSTPONE IF ; IMMEDIATE COMPILE-ONLY
: IFERROR ( -- ) \ Begins what runs only after a THROW, up to THEN.
    POSTPONE ELSE ; IMMEDIATE COMPILE-ONLY
: RESTORE ( -- ) \ Begins what runs both after a THROW and after the words before it.
    POSTPONE THEN ; IMMEDIATE COMPILE-ONLY
: ENDTRY ( -- ) \ Ends what TRY began.
    POSTPONE (ENDTRY) ; IMMEDIATE COMPILE-ONLY
: ENDTRY-IFERROR ( -- ) \ As IFERROR, but the part up to THEN is already outside the TRY.
    POSTPONE ENDTRY POSTPONE ELSE POSTPONE ENDTRY ; IMMEDIATE COMPILE-ONLY
PRIMITIVE NOTHROW NOTHING ( -- ) \ Says that an error has been dealt with, which nothing here needs to know.

EXTEND : .CAUSE ( cause -- )
    {FLOAT_OUT_OF_RANGE} S" float out of range" MEANS
    {FLOAT_OVERFLOW} S" float stack overflow" MEANS
    {FLOAT_UNDERFLOW} S" float stack underflow" MEANS
    {ORDER_OVERFLOW} S" search order full" MEANS
    {ORDER_UNDERFLOW} S" search order empty" MEANS
    {CANNOT_ALLOCATE} S" cannot allocate" MEANS
    {CANNOT_FREE} S" cannot free" MEANS
    {CANNOT_RESIZE} S" cannot resize" MEANS
    {LOCALS_OVERFLOW} S" locals overflow" MEANS
    {TOO_MANY_LISTS} S" too many word lists" MEANS
    .CAUSE ;

\ --- Tools

| : WORD-SET? ( addr n -- flag )
    DUP 4 > IF 2DUP + 4 - 4 S" -EXT" SPELLS? NIP NIP IF 4 - THEN THEN
    S" CORE BLOCK DOUBLE EXCEPTION FACILITY FLOATING LOCALS MEMORY-ALLOC SEARCH-ORDER STRING TOOLS "
    BEGIN DUP WHILE
        2DUP BL SCAN 2DUP 2>R NIP - SPELLS? IF 2DROP 2RDROP TRUE EXIT THEN 2R> 1 /STRING
    REPEAT 2DROP 2DROP FALSE ;

EXTEND : ENVIRONMENT? ( addr n -- false | ... true ) \ Answers one of the standard's questions about this system.
    2DUP WORD-SET? IF 2DROP TRUE TRUE EXIT THEN
    S" #LOCALS" SPELLS? IF 2DROP {MOST_LOCALS} TRUE EXIT THEN
    S" WORDLISTS" SPELLS? IF 2DROP {ORDER_ROOM} TRUE EXIT THEN
    S" FLOATING-STACK" SPELLS? IF 2DROP {FLOAT_ROOM} TRUE EXIT THEN
    S" MAX-FLOAT" SPELLS? IF 2DROP ONE ONE -53 SCALE E- 1024 SCALE TRUE EXIT THEN
    ENVIRONMENT? ;

\ The table is copied again after an error, in case the program stored over it.
| : EMPTY-FLOATS ( -- )
    {SHARED_TABLE} {SHARED_COPY} {SHARED_SIZE} CMOVE  {NO_FLOATS} {FSP} ! ;
EXTEND : ABANDON ( -- )
    ABANDON EMPTY-FLOATS ;
EXTEND PRIMITIVE EMPTY-RETURN EMPTY_LOCALS

EXTEND : RESET ( -- )
    RESET-VARIABLES  {FULL_VARIABLES} {SHARED_COPY} OVER - ERASE
    {HEAP_END} DUP OFF {CEILING} !  EMPTY-FLOATS  15 SET-PRECISION
    {EDITOR_LIST} {NEWEST_LIST} !  ONLY FORTH ALSO DEFINITIONS ;

\ These come last, because the words above use others of the same names.
: LATEST ( -- nt ) \ As LATESTXT.
    LATESTXT ;
PRIMITIVE >NAME NOTHING ( xt -- nt ) \ A word's name token, which is its execution token.
PRIMITIVE NAME>INT NOTHING ( nt -- xt ) \ The reverse.
PRIMITIVE BODY> ONE_MINUS ( addr -- xt ) \ The reverse of >BODY.
: ID. ( nt -- ) \ Prints a word's name and a space.
    .NAME SPACE ;
: .NAME ( nt -- ) \ As ID.
    ID. ;
