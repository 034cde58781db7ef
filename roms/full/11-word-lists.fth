\ THE FULL ROM, PART 2: WORD LISTS AND THE SEARCH ORDER
\
\ The dictionary is still one chain, in the order in which its entries were made.
\ A word list is only a number, and each entry has that number, less one, in the
\ high byte of its whole name's first character.  A search passes over the
\ entries that have the right name and the wrong number.

| PRIMITIVE NEWEST-NAMED LOOKUP ( addr n -- xt | 0 )
| PRIMITIVE NAMESAKE NAMESAKE   ( addr n xt -- xt | 0 )

\ An entry with no name is in no list.
| : LIST-OF ( xt -- wid | 0 )
    >NAME IF @ 8 RSHIFT 1+ ELSE DROP 0 THEN ;
| : UNLIST ( name -- )
    DUP @ 255 AND SWAP ! ;

EXTEND : ENTRY ( code addr n -- )
    DUP >R ENTRY R> IF {CURRENT} @ 1- 8 LSHIFT UNFINISHED @ +! THEN ;

\ --- Word lists

{CURRENT} CONSTANT CURRENT ( -- addr ) \ Holds the word list that new words join.
{ORDER} CONSTANT CONTEXT ( -- addr ) \ Holds the word list that is searched first.
| {ORDER_DEPTH} CONSTANT #ORDER

: GET-CURRENT ( -- wid ) \ The word list that new words join.
    CURRENT @ ;
: SET-CURRENT ( wid -- ) \ Makes new words join this word list.
    DUP 1- {NEWEST_LIST} @ U>= OUT-OF-RANGE ?FAULT CURRENT ! ;
: WORDLIST ( -- wid ) \ Makes an empty word list. There can be 256.
    {NEWEST_LIST} @ 1+ DUP 256 > {TOO_MANY_LISTS} ?FAULT DUP {NEWEST_LIST} ! ;
: GET-ORDER ( -- widn ... wid1 n ) \ The search order. wid1 is searched first.
    #ORDER @ BEGIN DUP WHILE 1- DUP CONTEXT + @ SWAP REPEAT DROP #ORDER @ ;

| : FIRST-LIST ( -- addr )
    #ORDER @ 0= {ORDER_UNDERFLOW} ?FAULT CONTEXT ;
| : SELECT ( wid -- )
    CONTEXT ! #ORDER @ 1 MAX #ORDER ! ;

\ A vocabulary is a colon word, whose thread is a literal and SELECT.
: VOCABULARY ( "name" -- ) \ Makes a word list, and a word that puts it in place of the first to be searched.
    : WORDLIST POSTPONE LITERAL POSTPONE SELECT POSTPONE ; ;
| : VOCABULARY? ( wid xt -- flag )
    2+ 2@ ROT = SWAP ['] SELECT = AND ;
| : .LIST ( wid -- )
    LATEST @ BEGIN DUP {SOUGHT} - WHILE
        2DUP VOCABULARY? IF .NAME SPACE DROP EXIT THEN >LINK @
    REPEAT DROP DEC. ;

\ The words from here to ORDER, and WORDS, are in ROOT as well as in FORTH.
{FORTH_LIST} CONSTANT FORTH-WORDLIST ( -- wid ) \ The word list that has the ROM's words.
: FORTH ( -- ) \ Puts FORTH-WORDLIST in place of the first list to be searched.
    {FORTH_LIST} SELECT ;
: SET-ORDER ( widn ... wid1 n -- ) \ Sets the search order, of up to 16 lists. With -1, does as ONLY.
    DUP TRUE = IF DROP {ROOT_LIST} DUP 2 THEN
    DUP {ORDER_ROOM} U> {ORDER_OVERFLOW} ?FAULT  DUP DEPTH 2- > {STACK_UNDERFLOW} ?FAULT
    DUP #ORDER ! CONTEXT SWAP BOUNDS ?DO I ! LOOP ;
: ORDER ( -- ) \ Prints the search order, and then the list that new words join.
    GET-ORDER 0 ?DO .LIST LOOP 4 SPACES GET-CURRENT .LIST ;

| : IN? ( xt wid -- flag )
    OVER LIST-OF OVER = IF 2DROP TRUE EXIT THEN
    {ROOT_LIST} = SWAP DUP ['] WORDS = SWAP
    ['] FORTH-WORDLIST ['] ORDER 1+ WITHIN OR AND ;

: TRAVERSE-WORDLIST ( ... xt wid -- ... ) \ Runs xt on each name token in a list, newest first, until it gives false.
    2>R LATEST @ BEGIN DUP {SOUGHT} - WHILE
        DUP R@ IN? IF
            DUP 2R@ DROP SWAP >R EXECUTE R> SWAP 0= IF DROP 2RDROP EXIT THEN
        THEN >LINK @
    REPEAT DROP 2RDROP ;
| : .LISTED ( count xt -- count+1 true )
    OVER 7 AND 0= IF CR THEN .NAME SPACE 1+ TRUE ;
EXTEND : WORDS ( -- ) \ Lists the first word list of the search order, newest first.
    0 ['] .LISTED FIRST-LIST @ TRAVERSE-WORDLIST DROP ;

\ Starts from xt, which has the name, if it is not 0.
| : FIND-IN ( addr n xt wid -- xt | 0 )
    >R BEGIN DUP WHILE DUP R@ IN? 0= WHILE >R 2DUP R> NAMESAKE REPEAT THEN
    NIP NIP RDROP ;

EXTEND : FIND-NAME ( addr n -- xt | 0 ) \ Looks a name up in the search order.
    2DUP NEWEST-NAMED  CONTEXT #ORDER @ BOUNDS ?DO
        DUP 2OVER ROT I @ FIND-IN ?DUP IF NIP NIP NIP UNLOOP EXIT THEN
    LOOP DROP 2DROP 0 ;

: SEARCH-WORDLIST ( addr n wid -- 0 | xt 1 | xt -1 ) \ Looks a name up in one list. 1 means an immediate word.
    >R 2DUP NEWEST-NAMED R> FIND-IN  DUP IF DUP IMMEDIATE? INVERT 1 OR THEN ;

: ROOT ( -- ) \ As FORTH, for the list that has only FORTH FORTH-WORDLIST SET-ORDER ORDER WORDS.
    {ROOT_LIST} SELECT ;
: ASSEMBLER ( -- ) \ As FORTH, for a list that starts empty.
    {ASSEMBLER_LIST} SELECT ;
: EDITOR ( -- ) \ As FORTH, for another list that starts empty.
    {EDITOR_LIST} SELECT ;
: ONLY ( -- ) \ Makes the search order ROOT ROOT.
    TRUE SET-ORDER ;
: >ORDER ( wid -- ) \ Adds a list to the search order, to be searched first.
    >R GET-ORDER R> SWAP 1+ SET-ORDER ;
: ALSO ( -- ) \ Doubles the first list of the search order.
    FIRST-LIST @ >ORDER ;
: PREVIOUS ( -- ) \ Takes the first list out of the search order.
    FIRST-LIST DUP 1+ SWAP TRUE #ORDER +! #ORDER @ CMOVE ;
: DEFINITIONS ( -- ) \ Makes new words join the list that is searched first.
    FIRST-LIST @ SET-CURRENT ;
: SEAL ( -- ) \ Leaves only the first list in the search order.
    FIRST-LIST @ 1 SET-ORDER ;

\ After LATEST and HERE, it keeps CURRENT and the variables that follow it.
EXTEND : MARKER ( "name" -- ) \ Makes a word that removes itself and every word made since, and puts back the search order.
    MARKER CURRENT #ORDER @ 3 + STRING,
    DOES> DUP 2@ LATEST ! DP !  2+ COUNT CURRENT SWAP CMOVE ;

\ Substitutions are kept in FORTH-WORDLIST and sought there, whatever the search order.
EXTEND : (REPLACES) ( text n1 code name n2 -- )
    (REPLACES) LATEST @ >START UNLIST ;
EXTEND : EXPAND ( addr1 n1 -- addr2 n2 count )
    #ORDER @ CONTEXT @ 2>R  1 #ORDER ! FORTH  EXPAND  2R> CONTEXT ! #ORDER ! ;

\ --- Tools

\ A name token is the same as an execution token: the entry's address.
: NAME>STRING ( nt -- addr n ) \ An entry's name, in upper case. Outside FORTH-WORDLIST it is a copy, good until the next.
    DUP >NAME ROT LIST-OF {FORTH_LIST} > IF
        {NAME_BUFFER} @ 0= IF 255 RESERVE {NAME_BUFFER} ! THEN
        {NAME_BUFFER} @ SWAP 2DUP 2>R MOVE 2R> OVER UNLIST
    THEN ;
: NAME>INTERPRET ( nt -- xt | 0 ) \ What the word does when it is typed; 0 if it is only for definitions.
    DUP 1- @ {COMPILE_ONLY} AND 0= AND ;
: NAME>COMPILE ( nt -- x xt ) \ Running xt on x does what the word does while compiling.
    DUP IMMEDIATE? 0= IF ['] COMPILE, EXIT THEN
    DUP TWO-FACED? IF ['] COMPILING ELSE ['] EXECUTE THEN ;
