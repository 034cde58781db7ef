\ What `novaforth test` loads ahead of a suite.  The Forth does the comparing, and
\ reports by printing the control character DLE and then a letter.
CREATE {ACTUAL} 32 ALLOT
VARIABLE {DEPTH}  \ of the actual results, or -1 before ->
: {SAY} 16 EMIT EMIT ;
: {ITEM} ( n -- addr ) {ACTUAL} + ;

: T{ ( -- ) \ Begins a case of `novaforth test`.
    -1 {DEPTH} !  66 {SAY} ;  \ Begun
: -> ( ... -- ) \ Takes the whole stack as the actual results.
    DEPTH 32 > IF -3 THROW THEN
    DEPTH {DEPTH} !  DEPTH 0 ?DO I {ITEM} ! LOOP ;

: {SAME?} ( ... -- ... flag )
    DEPTH {DEPTH} @ = DUP IF
        {DEPTH} @ 0 ?DO DEPTH 44 @ + I - @ I {ITEM} @ = AND LOOP  \ 44 is S0
    THEN ;

: }T ( ... -- ) \ Takes the whole stack as the expected results, and compares.
    {DEPTH} @ 0< IF 78 ELSE {SAME?} IF 80 ELSE  \ No arrow, Passed
        69 {SAY} .S  65 {SAY}  \ Expected, Actual
        {DEPTH} @ BEGIN ?DUP WHILE 1- DUP {ITEM} @ . REPEAT  70  \ Failed
    THEN THEN {SAY}
    DEPTH 0 ?DO DROP LOOP  -1 {DEPTH} ! ;

: TESTING ( "text" -- ) \ Skips the rest of the line.
    0 PARSE 2DROP ;
