\ THE STANDARD ROM, PART 9: TOOLS, MESSAGES AND STARTING

\ --- Tools

: ? ( addr -- ) \ Prints the number in a cell.
    @ . ;

| : .OCTAL ( u digits -- )
    BASE @ >R OCTAL >R 0 <# R> 0 DO # LOOP #> TYPE SPACE R> BASE ! ;
| : .PRINTABLE ( x -- )
    DUP BL 127 WITHIN 0= IF DROP [CHAR] . THEN EMIT ;
: DUMP ( addr u -- ) \ Prints u cells, eight to a line, in octal and as characters.
    BEGIN DUP WHILE
        CR OVER 5 .OCTAL  2DUP DUP 8 U> IF DROP 8 THEN
        2DUP BOUNDS DO I @ 6 .OCTAL LOOP  8 OVER - 7 * SPACES
        TUCK BOUNDS DO I @ .PRINTABLE LOOP /STRING
    REPEAT 2DROP SPACE ;

: ENVIRONMENT? ( addr n -- false | ... true ) \ Answers one of the standard's questions about this system.
    S" /COUNTED-STRING" SPELLS? IF 2DROP 255 TRUE EXIT THEN
    S" /HOLD" SPELLS? IF 2DROP {HOLD_SIZE} TRUE EXIT THEN
    S" /PAD" SPELLS? IF 2DROP {PAD_SIZE} TRUE EXIT THEN
    S" ADDRESS-UNIT-BITS" SPELLS? IF 2DROP 16 TRUE EXIT THEN
    S" FLOORED" SPELLS? IF 2DROP FALSE TRUE EXIT THEN
    S" MAX-CHAR" SPELLS? IF 2DROP 65535 TRUE EXIT THEN
    S" MAX-D" SPELLS? IF 2DROP 65535 32767 TRUE EXIT THEN
    S" MAX-N" SPELLS? IF 2DROP 32767 TRUE EXIT THEN
    S" MAX-U" SPELLS? IF 2DROP 65535 TRUE EXIT THEN
    S" MAX-UD" SPELLS? IF 2DROP 65535 65535 TRUE EXIT THEN
    S" RETURN-STACK-CELLS" SPELLS? IF 2DROP {RETURN_ROOM} TRUE EXIT THEN
    S" STACK-CELLS" SPELLS? IF 2DROP {DATA_ROOM} TRUE EXIT THEN
    2DROP FALSE ;

\ If the cause is n, prints the text and leaves the word that called this one.
| : MEANS ( cause n addr u -- cause )
    2SWAP OVER = IF DROP TYPE R> DROP ELSE NIP NIP THEN ;

| : .CAUSE ( cause -- )
    -1 S" aborted" MEANS
    ABORT-MESSAGE {ABORT_TEXT} 2@ MEANS
    {STACK_OVERFLOW} S" stack overflow" MEANS
    {STACK_UNDERFLOW} S" stack underflow" MEANS
    -5 S" return stack overflow" MEANS
    MEMORY-FULL S" memory is full" MEANS
    {BAD_ADDRESS} S" ran wild" MEANS
    {DIVISION_BY_ZERO} S" division by zero" MEANS
    QUOTIENT-TOO-BIG S" quotient too big" MEANS
    UNKNOWN-WORD S" unknown word" MEANS
    NOT-COMPILING S" only in a definition" MEANS
    CANNOT-FORGET S" is in ROM" MEANS
    NAME-MISSING S" name missing" MEANS
    PICTURE-TOO-LONG S" picture too long" MEANS
    LINE-TOO-LONG S" line too long" MEANS
    NAME-TOO-LONG S" name too long" MEANS
    NOT-POSSIBLE S" deferred word not set" MEANS
    STRUCTURE-MISMATCH S" structures do not match" MEANS
    OUT-OF-RANGE S" out of range" MEANS
    {INTERRUPTED} S" interrupted" MEANS
    WRONG-KIND S" wrong kind of word" MEANS
    CANNOT-READ S" cannot read the disk" MEANS
    CANNOT-WRITE S" cannot write the disk" MEANS
    NO-SUCH-BLOCK S" no such block" MEANS
    NESTED-TOO-DEEPLY S" files nested too deeply" MEANS
    -38 S" cannot read the file" MEANS
    UNEXPECTED-END S" unexpected end of file" MEANS
    ." error " BASE @ SWAP DECIMAL . BASE ! ;

| : RESET-VARIABLES ( -- )
    {VARIABLES} DUP {CEILING} ! {HOLD_BUFFER} OVER - ERASE  <# ;
| : RESET ( -- )
    RESET-VARIABLES RESET-BUFFERS ;
| : BOOT ( -- )
    RESET ." NOVA FORTH-2012" QUIT ;

\ The kernel's two ways into a thread.
' THROW {THROW_ENTRY} !
' BOOT {BOOT_ENTRY} !
