\ THE STANDARD ROM, PART 7: SOURCES AND EXCEPTIONS
\
\ The source is a line from the keyboard, a string or a block.  The Nova has no
\ files: a file is typed in, as a paper tape would be, and a line with only
\ Ctrl-D on it marks its end.

\ What to do with a word that is not in the dictionary.
| : TAKE-NUMBER ( addr n -- | x | d )
    NUMBER IF STATE @ IF POSTPONE 2LITERAL THEN
    ELSE DROP STATE @ IF POSTPONE LITERAL THEN THEN ;

\ --- Input and output

PRIMITIVE KEY? KEY_QUERY ( -- flag ) \ True if a key is waiting.
: ACCEPT ( addr n1 -- n2 ) \ Reads a line from the keyboard, and keeps up to n1 characters of it.
    0 MAX TUCK READ-LINE MIN SPACE ;

\ --- The text interpreter

: SOURCE-ID ( -- n ) \ 0 for the keyboard or a block, -1 for a string, and above 0 for an included file.
    {SOURCE_ID} @ ;

\ All that says where the interpreter is.
| : INPUT@ ( -- line addr n >in files id block 7 )
    {LINE_ID} @ SOURCE >IN @ {FILE_DEPTH} @ SOURCE-ID BLK @ 7 ;

\ The block may have left its buffer, or moved to another.
| : FIND-BLOCK ( -- )
    BLK @ ?DUP IF FETCH-BLOCK 2 + 'SOURCE ! THEN ;
| : INPUT! ( line addr n >in files id block 7 -- )
    DROP BLK ! {SOURCE_ID} ! {FILE_DEPTH} ! >IN ! #SOURCE ! 'SOURCE ! {LINE_ID} ! FIND-BLOCK ;

| : SOURCE! ( addr n id block -- )
    BLK ! {SOURCE_ID} ! #SOURCE ! 'SOURCE ! 0 >IN ! FIND-BLOCK ;

\ Takes cells from the top of the dictionary's space, for good.
| : RESERVE ( n -- addr )
    UNUSED OVER U< MEMORY-FULL ?FAULT  NEGATE {CEILING} +! {CEILING} @ ;

\ A file's buffer is reserved when it is first needed.
| : LINE-BUFFER ( -- addr )
    SOURCE-ID 0= IF {INPUT_LINE} EXIT THEN
    SOURCE-ID 1- {FILE_LINES} + DUP @ 0= IF {LINE_SIZE} RESERVE OVER ! THEN @ ;

\ At the end of a file, the line before stays the source.
| : NEW-LINE ( -- flag )
    LINE-BUFFER #SOURCE @ >IN @ 2>R  DUP @ >R  QUERY
    SOURCE 1 = SWAP @ 4 = AND IF R> 'SOURCE @ ! 2R> >IN ! #SOURCE ! FALSE EXIT THEN
    R> DROP 2R> 2DROP  1 {LINES_READ} +! {LINES_READ} @ {LINE_ID} ! TRUE ;

: REFILL ( -- flag ) \ Makes the next line or block the source. False for a string, and at the end of a file.
    BLK @ IF BLK @ 2047 < DUP IF 0 1024 0 BLK @ 1+ SOURCE! THEN EXIT THEN
    SOURCE-ID 0< IF FALSE ELSE NEW-LINE THEN ;

| : NEXT-LINE ( -- )
    0 {FILE_DEPTH} !  0 0 0 0 SOURCE!  NEW-LINE DROP ;

\ Whether saved input is of the line, string or file that is the source now.
| : SAME-SOURCE? ( ... 7 -- ... 7 flag )
    6 PICK 'SOURCE @ =  2 PICK 0= AND  BLK @ 0= AND ;
| : SAME-LINE? ( ... 7 -- ... 7 flag )
    7 PICK {LINE_ID} @ = ;
| : DISCARD ( ... n -- )
    0 ?DO DROP LOOP ;

: SAVE-INPUT ( -- ... n ) \ Says where the interpreter is, for RESTORE-INPUT.
    INPUT@ ;
: RESTORE-INPUT ( ... n -- flag ) \ Goes back within this line or string, or to any block. True if it cannot.
    DUP 7 = IF
        SAME-SOURCE? >R SAME-LINE? R> AND  2 PICK 0<> BLK @ 0<> AND OR
        IF INPUT! FALSE EXIT THEN
    THEN DISCARD TRUE ;

\ Runs xt, which changes the source, and then goes back to this one.  The word
\ that an error would name is this source's again too.
| : NEST ( xt -- )
    {WORD_START} 2@ 2>R INPUT@ N>R EXECUTE NR> INPUT! 2R> {WORD_START} 2! ;

| : (EVALUATE) ( addr n -- )
    TRUE 0 SOURCE! INTERPRET ;
: EVALUATE ( addr n -- ) \ Interprets a string.
    ['] (EVALUATE) NEST ;

| : (INCLUDED) ( addr n once? -- )
    {FILE_DEPTH} @ {MOST_FILES} = NESTED-TOO-DEEPLY ?FAULT
    SIGNAL INCLUDING  DROP 2DROP
    1 {FILE_DEPTH} +!  0 0 {FILE_DEPTH} @ 0 SOURCE!
    BEGIN NEW-LINE WHILE INTERPRET REPEAT ;
: INCLUDED ( addr n -- ) \ Asks the operator to type the file of this name, and interprets it.
    FALSE ['] (INCLUDED) NEST ;
: REQUIRED ( addr n -- ) \ As INCLUDED, unless the file has been included before.
    TRUE ['] (INCLUDED) NEST ;
: INCLUDE ( "name" -- ) \ As INCLUDED.
    NAME INCLUDED ;
: REQUIRE ( "name" -- ) \ As REQUIRED.
    NAME REQUIRED ;

\ For what may run on past the end of a line.  A string or a block just ends it.
| : GO-ON? ( -- flag )
    REFILL DUP SOURCE-ID 0< OR 0= UNEXPECTED-END ?FAULT ;

: ( ( "text" -- ) \ Skips a comment, up to ), on this line or a later one.
    BEGIN [CHAR] ) SCAN NIP NIP BLK @ 0= AND WHILE GO-ON? WHILE REPEAT THEN ; IMMEDIATE
: \ ( "text" -- ) \ Skips the rest of the line. A block's lines have 64 characters.
    BLK @ IF >IN @ 2 - 0 MAX 63 OR 1+ ELSE #SOURCE @ THEN >IN ! ; IMMEDIATE

\ 1 for a word that opens a conditional, and -1 for one that closes it.
| : NESTING ( addr n -- change )
    S" [IF]" SPELLS? >R  S" [THEN]" SPELLS? NIP NIP R> - ;

: [THEN] ( -- ) \ Ends [IF] or [ELSE].
    ; IMMEDIATE
: [ELSE] ( "text" -- ) \ Skips the source, up to the matching [THEN].
    1 BEGIN DUP WHILE
        PARSE-NAME DUP IF
            S" [ELSE]" SPELLS? >R NESTING  OVER 1 = R> AND + +
        ELSE 2DROP GO-ON? AND THEN
    REPEAT DROP ; IMMEDIATE
: [IF] ( flag "text" -- ) \ If the flag is zero, skips the source, up to the matching [ELSE] or [THEN].
    >R ?STACK R> 0= IF POSTPONE [ELSE] THEN ; IMMEDIATE
: [DEFINED] ( "name" -- flag ) \ True if there is such a word.
    NAME FIND-NAME 0<> ; IMMEDIATE
: [UNDEFINED] ( "name" -- flag ) \ True if there is no such word.
    POSTPONE [DEFINED] 0= ; IMMEDIATE

\ --- Blocks

| : (LOAD) ( u -- )
    DUP 0= NO-SUCH-BLOCK ?FAULT  >R 0 1024 0 R> SOURCE! INTERPRET ;
: LOAD ( u -- ) \ Interprets a block.
    ['] (LOAD) NEST ;
: THRU ( u1 u2 -- ) \ Interprets the blocks from u1 to u2.
    1+ OVER MAX SWAP ?DO I LOAD LOOP ;

\ --- Exceptions

\ CATCH leaves a frame on the return stack, and HANDLER points at the newest.
: CATCH ( ... xt -- ... 0 | ... cause ) \ Runs xt. If that throws, puts back the stacks' depths and the source.
    INPUT@ N>R  SP@ >R  {HANDLER} @ >R  {RP} @ {HANDLER} !
    EXECUTE
    R> {HANDLER} !  R> DROP  NR> DISCARD 0 ;

\ A line that has been replaced by a later one cannot be put back.
: THROW ( cause -- ) \ Unless the cause is zero, goes back to the newest CATCH, or else fails as any error does.
    ?DUP 0= IF EXIT THEN
    {HANDLER} @ 0= IF FAIL THEN
    {HANDLER} @ {RP} !  R> {HANDLER} !  R> SWAP >R SP! DROP R>
    NR> SAME-SOURCE? >R SAME-LINE? 0= R> AND
    {TASK} @ OR IF DISCARD ELSE INPUT! THEN ;   \ the source is the terminal's alone

: ABORT ( -- ) \ Throws -1.
    TRUE THROW ;
| : (ABORT") ( flag addr n -- )
    ROT IF {ABORT_TEXT} 2! ABORT-MESSAGE THROW THEN 2DROP ;
: ABORT" ( flag "text" -- ) \ If the flag is not zero, throws -2, with the text up to " for its message.
    [CHAR] " PARSE POSTPONE SLITERAL POSTPONE (ABORT") ; IMMEDIATE COMPILE-ONLY
