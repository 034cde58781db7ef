\ THE FULL ROM, PART 10: SEE, FOR FLOATS, LOCALS AND QUOTATIONS

\ With 15 digits if those read back as the same float, and else with 17, which do.
| : .FLOAT ( F: r -- )
    FINITE? 0= IF
        NAN? IF ." 0E" ELSE MINUS? IF ." -" THEN ." 1E" THEN ."  0E F/ " FDROP EXIT
    THEN
    MINUS? IF ." -" THEN FABS
    FDUP 15 FIND-FIGURES  ZERO FIGURES TAKE-DIGITS NIP NIP POINT @ SWAP - TENS
    FOVER F= IF FDROP ELSE 17 FIND-FIGURES THEN SIGNIFICANT 1 .SCIENTIFIC ;

| : QUOTATION? ( cell -- flag )
    DUP @ ['] (BRANCH) = SWAP 2+ @ {DOCOL} = AND ;
EXTEND : JUMP? ( cell -- flag )
    DUP JUMP? SWAP QUOTATION? 0= AND ;

\ A local's address is always followed by the word that fetches or stores it.
EXTEND : STEP ( cell -- cell )
    DUP QUOTATION? IF TARGET 2+ EXIT THEN
    DUP @ ['] (FLIT) = IF 5 + EXIT THEN
    DUP @ ['] (DECLARE) = IF 1+ LOCAL-NAME + 1+ EXIT THEN
    DUP @ ['] (LOCAL>) = IF 3 + EXIT THEN
    DUP @ ['] (LOCAL@) = OVER @ ['] (RELEASE) = OR IF 2+ ELSE STEP THEN ;

| : .QUOTATION ( -- )
    {SEEN_START} 2@ AT  ." [: " AT 3 + .THREAD ." ] "  {SEEN} ! {SEEN_START} 2! ;
| : .DECLARATION ( declaration -- )
    ." {: " DUP LOCAL-SIZE DUP DOUBLE-LOCAL = IF ." D: " THEN FLOAT-LOCAL = IF ." F: " THEN
    LOCAL-NAME SAY ." :} " ;
| : .LOCAL ( -- )
    AT @ ['] (LOCAL>) = IF AT 2+ @ DUP ['] 2@ <> SWAP ['] F@ <> AND IF ." TO " THEN THEN
    AT 1+ @ LOCAL-NAME SAY ;
| : .FLITERAL ( addr -- )
    F@ FINITE? IF .FLOAT ELSE ." [ " .FLOAT ." ] FLITERAL " THEN ;

EXTEND : .CELL ( -- closed )
    AT QUOTATION? IF .QUOTATION ELSE
    AT @ ['] (FLIT) = IF AT 1+ .FLITERAL ELSE
    AT @ ['] (DECLARE) = IF AT 1+ .DECLARATION ELSE
    AT @ ['] (LOCAL@) = AT @ ['] (LOCAL>) = OR IF .LOCAL ELSE
    AT @ ['] (RELEASE) <> IF .CELL EXIT
    THEN THEN THEN THEN THEN 0 ;

EXTEND : CHANGER ( code xt -- addr n | 0 )
    OVER {DOFVALUE} = OVER ['] F! = AND IF 2DROP S" TO" ELSE CHANGER THEN ;

EXTEND : .DEFINITION ( xt -- )
    DUP @ {DOFCON} = IF DUP 1+ F@ .FLOAT ." FCONSTANT " .NAME EXIT THEN
    DUP @ {DOFVALUE} = IF DUP 1+ F@ .FLOAT ." FVALUE " .NAME ELSE .DEFINITION THEN ;
