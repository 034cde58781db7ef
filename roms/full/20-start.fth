\ THE FULL ROM, PART 11: ERRORS AND STARTING

\ --- Exceptions

EXTEND : CATCH ( ... xt -- ... 0 | ... cause ) \ Runs xt. If that throws, puts back the stacks' depths and the source.
    {FSP} @ LOCALS-DEPTH 2>R CATCH 2R> 2 PICK IF LOCALS-DEPTH! {FSP} ! ELSE 2DROP THEN ;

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
