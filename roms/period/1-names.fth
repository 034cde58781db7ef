\ THE PERIOD ROM, PART 1: NAMES OF THREE LETTERS, AND NUMBERS OF ONE CELL

\ Begins an entry, as far as its code field.
| : HEADER ( code "name" -- )
    NAME FIND-NAME DROP HERE UNFINISHED ! LINK,  SIGNAL NAMED  , ;

| : >START ( xt -- addr )
    >LINK ;

\ Prints _ for each letter that was not kept.
| : .NAME ( xt -- )
    1- DUP @ DUP 0 256 UM/MOD NIP ROT 1- @ 0 256 UM/MOD   ( c3 c2 c1 length )
    DUP 3 MAX 0 DO
        I 3 < IF SWAP 127 AND ELSE [CHAR] _ THEN
        OVER I > IF EMIT ELSE DROP THEN
    LOOP DROP ;

\ Reads a number in BASE.  One that needs more than 16 bits is no number.
| : NUMBER ( addr n -- x )
    OVER @ [CHAR] - = DUP >R ROT OVER + ROT ROT -     ( addr n, less the sign )
    BOUNDS 0 ROT ROT DO
        BASE @ UM* SWAP I @ DIGIT> DUP BASE @ U< 0= >R   ( high low digit )
        OVER + DUP ROT U< ROT OR R> OR UNKNOWN-WORD ?FAULT
    LOOP R> IF NEGATE THEN ;

| : REFILL ( -- )
    {INPUT_LINE} QUERY ;

\ --- The text interpreter

: ( ( "text" -- ) \ Skips a comment, up to ), on this line or a later one.
    BEGIN [CHAR] ) SCAN NIP NIP WHILE SIGNAL REPLYING_EARLY CR REFILL REPEAT ; IMMEDIATE
: \ ( "text" -- ) \ Skips the rest of the line.
    #SOURCE @ >IN ! ; IMMEDIATE
