\ THE STANDARD ROM, PART 8: SEE
\
\ A thread is so near its source that it can be read back.  Only the control
\ structures must be worked out, from where the branches lead.

| : HAS-NAME? ( xt -- flag )
    LATEST @ BEGIN 2DUP <> OVER {SOUGHT} <> AND WHILE >LINK @ REPEAT
    NIP DUP {SOUGHT} <> SWAP >NAME NIP 0<> AND ;

| : JUMP? ( cell -- flag )
    @ DUP ['] (BRANCH) = SWAP ['] (0BRANCH) = OR ;
| : OFFSET? ( cell -- flag )
    DUP JUMP? SWAP @ >R  R@ ['] (?DO) = OR  R@ ['] (LOOP) = OR  R> ['] (+LOOP) = OR ;
| : TARGET ( cell -- cell )
    1+ DUP @ + ;
| : DOES? ( addr -- flag )
    2@ {KEEP_W} = SWAP {CALL_DODOES} = AND ;

\ Steps over a cell and its inline data.
| : STEP ( cell -- cell )
    DUP OFFSET? OVER @ ['] (LIT) = OR IF 2 + EXIT THEN
    COUNT DUP ['] (STRING) = IF DROP COUNT + EXIT THEN
    ['] (;CODE) = IF 2 + THEN ;

\ The last cell is the first EXIT, or ;CODE, that no branch leads past.
| : LAST? ( cell -- flag )
    COUNT DUP ['] EXIT = -ROT ['] (;CODE) = SWAP DOES? 0= AND OR ;
| : LAST-CELL ( cell -- cell )
    DUP BEGIN                                    ( furthest cell )
        2DUP > 0= OVER LAST? AND 0= WHILE
        DUP OFFSET? IF TUCK TARGET MAX SWAP THEN STEP
    REPEAT NIP ;

\ How many of the thread's branches pass a test.
| : BRANCHES ( xt -- n )
    >R 0 {SEEN_START} @ BEGIN DUP {SEEN_END} @ < WHILE
        DUP JUMP? IF TUCK R@ EXECUTE - SWAP THEN STEP
    REPEAT R> 2DROP ;

| : AT ( -- cell )
    {SEEN} @ ;
| : BACK? ( cell -- flag )
    1+ @ 0< ;
| : LEAVE? ( cell -- flag )
    DUP @ ['] (BRANCH) = OVER 1- @ ['] UNLOOP = AND SWAP TARGET 2 - OFFSET? AND ;
| : BEGINS-HERE? ( cell -- flag )
    DUP BACK? SWAP TARGET AT = AND ;
| : ENDS-AT? ( cell target -- flag )
    OVER TARGET = OVER BACK? 0= AND SWAP LEAVE? 0= AND ;
| : ENDS-HERE? ( cell -- flag )
    AT ENDS-AT? ;
| : ENDS-NEXT? ( cell -- flag )
    DUP AT < SWAP AT 2 + ENDS-AT? AND ;
| : LEFT-FROM-HERE? ( cell -- flag )
    DUP BACK? OVER AT AT TARGET WITHIN AND SWAP TARGET AT > 0= AND ;

| : SAY ( addr n -- )
    TYPE SPACE ;
| : SAY-TIMES ( addr n times -- )
    0 MAX 0 ?DO 2DUP SAY LOOP 2DROP ;

\ ELSE and REPEAT each close a structure, as a THEN after them would.
| : .BRANCH ( -- closed )
    ['] ENDS-NEXT? BRANCHES 0<> AT BACK? IF
        DUP IF ." REPEAT " ELSE ." AGAIN " THEN
    ELSE DUP IF ." ELSE " ELSE ." AHEAD " THEN THEN ;
| : .0BRANCH ( -- )
    AT BACK? IF ." UNTIL " ELSE
        ['] LEFT-FROM-HERE? BRANCHES IF ." WHILE " ELSE ." IF " THEN
    THEN ;

| : PLAIN? ( char -- flag )
    DUP BL 127 WITHIN SWAP [CHAR] " <> AND ;
| : .ESCAPE ( char -- )
    DUP [CHAR] " = OVER [CHAR] \ = OR IF [CHAR] \ EMIT EMIT EXIT THEN
    DUP PLAIN? IF EMIT ELSE ." \x" 255 AND 16 /MOD >DIGIT EMIT >DIGIT EMIT THEN ;
| : .ESCAPED ( addr n -- )
    ." S\" [CHAR] " EMIT SPACE  BOUNDS DO I @ .ESCAPE LOOP  [CHAR] " EMIT SPACE ;

\ The word that takes the string is part of the phrase, and is stepped over with it.
| : .STRING ( -- )
    AT 1+ COUNT 2DUP BOUNDS ?DO I @ PLAIN? 0= IF .ESCAPED UNLOOP EXIT THEN LOOP
    2DUP + @ >R
    R@ ['] TYPE = IF ." ." ELSE R@ ['] (ABORT") = IF ." ABORT" ELSE ." S" THEN THEN
    [CHAR] " EMIT SPACE 2DUP TYPE [CHAR] " EMIT SPACE
    + R@ ['] TYPE = R> ['] (ABORT") = OR IF {SEEN} ! ELSE DROP THEN ;

| : .CALL ( xt -- )
    DUP HAS-NAME? IF DUP IMMEDIATE? IF ." POSTPONE " THEN >NAME SAY EXIT THEN
    DUP @ {DOCON} = IF 1+ @ . ELSE ." [ " U. ." , ] " THEN ;

\ The word that compiles the address of a parameter and then xt, for this code field.
| : CHANGER ( code xt -- addr n | 0 )
    2DUP {DOVALUE} ['] ! D= >R  2DUP {DO2VALUE} ['] 2! D= R> OR IF 2DROP S" TO" EXIT THEN
    2DUP {DODEFER} ['] ! D= IF 2DROP S" IS" EXIT THEN
    {DODEFER} ['] @ D= DUP IF DROP S" ACTION-OF" THEN ;

\ A phrase such as TO V has one more cell, which is stepped over with it.
| : .LITERAL ( x -- )
    DUP HAS-NAME? IF ." ['] " >NAME SAY EXIT THEN
    DUP 1- HAS-NAME? IF
        DUP 1- @ AT 2 + @ CHANGER ?DUP IF SAY 1- >NAME SAY 2 {SEEN} +! EXIT THEN
    THEN . ;

| : .CELL ( -- closed )
    AT 1+ LEAVE? AT @ ['] UNLOOP = AND IF ." LEAVE " 1 {SEEN} +! 0 EXIT THEN
    AT @ DUP ['] (BRANCH) = IF DROP .BRANCH EXIT THEN
    DUP ['] (0BRANCH) = IF .0BRANCH ELSE
    DUP ['] (LIT) = IF AT 1+ @ .LITERAL ELSE
    DUP ['] (STRING) = IF .STRING ELSE
    DUP ['] (DO) = IF ." DO " ELSE
    DUP ['] (?DO) = IF ." ?DO " ELSE
    DUP ['] (LOOP) = IF ." LOOP " ELSE
    DUP ['] (+LOOP) = IF ." +LOOP " ELSE
    DUP ['] (;CODE) = IF ." DOES> " ELSE
    DUP {SEEN_START} @ 1- = IF ." RECURSE " ELSE
    DUP .CALL THEN THEN THEN THEN THEN THEN THEN THEN THEN DROP 0 ;

| : .THREAD ( cell -- )
    DUP {SEEN_START} ! DUP {SEEN} ! LAST-CELL {SEEN_END} !
    0 BEGIN
        ['] ENDS-HERE? BRANCHES + S" THEN" ROT SAY-TIMES
        S" BEGIN" ['] BEGINS-HERE? BRANCHES SAY-TIMES
        AT {SEEN_END} @ < WHILE
        .CELL AT STEP {SEEN} !
    REPEAT
    AT @ ['] EXIT = IF ." ;" ELSE ." ;CODE" THEN ;

| : .DEFINITION ( xt -- )
    >R R@ @
    DUP {DOCOL} = IF ." : " R@ >NAME SAY R@ 1+ .THREAD ELSE
    DUP {DOCON} = IF R@ 1+ @ . ." CONSTANT " R@ .NAME ELSE
    DUP {DOVALUE} = IF R@ 1+ @ . ." VALUE " R@ .NAME ELSE
    DUP {DO2CON} = IF R@ 1+ 2@ SWAP . . ." 2CONSTANT " R@ .NAME ELSE
    DUP {DO2VALUE} = IF R@ 1+ 2@ SWAP . . ." 2VALUE " R@ .NAME ELSE
    DUP {DOVAR} = IF ." CREATE " R@ .NAME ELSE
    DUP {DODEFER} = IF ." DEFER " R@ >NAME SAY ." \ runs " R@ 1+ @ .CALL ELSE
    DUP {DOSYNONYM} = IF ." SYNONYM " R@ >NAME SAY R@ 1+ @ .NAME ELSE
    DUP DOES? IF ." CREATE " R@ >NAME SAY ." DOES> " DUP 2 + .THREAD ELSE
    ." CODE " R@ >NAME SAY ." \ machine code at " BASE @ OVER OCTAL U. BASE ! ." octal"
    THEN THEN THEN THEN THEN THEN THEN THEN THEN R> 2DROP ;

\ --- Tools

: SEE ( "name" -- ) \ Prints a word's definition, read back from the dictionary.
    ' CR DUP .DEFINITION IMMEDIATE? IF ."  IMMEDIATE" THEN SPACE ;
