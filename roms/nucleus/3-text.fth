\ THE NUCLEUS, PART 3: READING TEXT

\ The causes of errors, numbered as in Forth-2012.
 -8 EQU MEMORY-FULL
-13 EQU UNKNOWN-WORD
-14 EQU NOT-COMPILING
-15 EQU CANNOT-FORGET
-16 EQU NAME-MISSING
-18 EQU LINE-TOO-LONG
-22 EQU STRUCTURE-MISMATCH

| {SOURCE_START} CONSTANT 'SOURCE
| {SOURCE_LENGTH} CONSTANT #SOURCE

\ --- The text interpreter

{TO_IN} CONSTANT >IN ( -- addr ) \ Holds how much of the source has been interpreted.
PRIMITIVE PARSE-NAME PARSE_NAME ( "name" -- addr n ) \ Takes the next word from the source.
| PRIMITIVE FIND-NAME LOOKUP ( addr n -- xt | 0 ) \ Looks a name up.

| : MORE? ( -- flag )
    >IN @ #SOURCE @ U< ;

\ The flag is true if the source ended before char was found.
| : SCAN ( char -- addr n flag )
    >R 'SOURCE @ >IN @ + 0
    BEGIN MORE? WHILE
        1 >IN +! 2DUP + @ R@ - WHILE 1+
    REPEAT 0 ELSE 1 THEN R> DROP ;

: PARSE ( char "text" -- addr n ) \ Takes text from the source, up to char.
    SCAN DROP ;

| : NAME ( "name" -- addr n )
    PARSE-NAME DUP 0= NAME-MISSING ?FAULT ;

: ' ( "name" -- xt ) \ The address of a word's entry.
    NAME FIND-NAME DUP 0= UNKNOWN-WORD ?FAULT ;

\ Reads and echoes a line.  What does not fit is counted but not stored, so that
\ the caller can tell.  Rubout and backspace take a character back.
| : READ-LINE ( addr room -- n )
    >R 0
    BEGIN KEY DUP 13 = OVER 10 = OR 0= WHILE   ( addr n char )
        DUP 127 = OVER 8 = OR IF
            DROP DUP IF 1- 8 EMIT SPACE 8 EMIT THEN
        ELSE
            DUP EMIT OVER R@ U< IF >R 2DUP + R> SWAP ! ELSE DROP THEN 1+
        THEN
    REPEAT R> 2DROP NIP ;

\ Makes a line from the keyboard the source.
| : QUERY ( addr -- )
    SIGNAL RETURNING  CR 0 {WORD_LENGTH} !  SIGNAL LISTENING
    DUP 'SOURCE ! {LINE_SIZE} READ-LINE SPACE  SIGNAL HEARD
    {LINE_SIZE} OVER U< LINE-TOO-LONG ?FAULT
    #SOURCE ! 0 >IN ! ;
