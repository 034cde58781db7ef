\ THE PERIOD ROM, PART 2: NUMBERS OF ONE CELL, AND ERRORS OF ONE CHARACTER

\ Appends a digit.  What needs more than 16 bits is no number.
| : +DIGIT ( u char -- u )
    DIGIT> DUP BASE @ U< 0= >R   SWAP BASE @ UM* >R
    OVER + DUP ROT U<   R> OR R> OR UNKNOWN-WORD ?FAULT ;

\ What to do with a word that is not in the dictionary.
| : TAKE-NUMBER ( addr n -- | x )
    BOUNDS DUP @ [CHAR] - = DUP >R +
    0 ROT ROT DO I @ +DIGIT LOOP
    R> IF NEGATE THEN   STATE @ IF POSTPONE LITERAL THEN ;

| : NEXT-LINE ( -- )
    {INPUT_LINE} QUERY ;

\ The replies are Moore's: STACK! for the causes -6 to -3, or else a question mark.
| : .CAUSE ( cause -- )
    6 + 4 U< IF ." STACK!" ELSE [CHAR] ? EMIT THEN ;

\ --- The text interpreter

: ( ( "text" -- ) \ Skips a comment, up to ), on this line or a later one.
    BEGIN [CHAR] ) SCAN NIP NIP WHILE NEXT-LINE REPEAT ; IMMEDIATE
: \ ( "text" -- ) \ Skips the rest of the line.
    #SOURCE @ >IN ! ; IMMEDIATE

: THROW ( cause -- ) \ Unless the cause is zero, fails as any error does.
    ?DUP IF FAIL THEN ;

| : BOOT ( -- )
    ." NOVA FORTH" QUIT ;

\ The kernel's two ways into a thread.
' THROW {THROW_ENTRY} !
' BOOT {BOOT_ENTRY} !
