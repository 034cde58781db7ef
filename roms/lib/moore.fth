\ MOORE: his spellings of 1970
\
\ The ROMs spell their words as today's books do.  These are the names that the
\ same ideas have in Moore's "Programming a Problem-Oriented Language":
\
\       12 INTEGER DOZEN
\       : UNIT ENTER , ;: @ * ;     12 UNIT FEET
\       : COUNTDOWN BEGIN DUP . 1 MINUS + DUP 0= END DROP ;

DECIMAL

\ --- Moore's spellings

: MINUS ( n -- -n ) \ Changes the sign: NEGATE.
    NEGATE ;
: ENTER ( "name" -- ) \ Begins an entry: CREATE.
    CREATE ;
: INTEGER ( n "name" -- ) \ Makes a variable that holds n at first.
    CONSTANT {DOVAR} {LATEST} @ ! ;

\ The next two stand for immediate words, which would run here and now if they
\ were simply named.  So their addresses are laid down by hand.
: END ( flag -- ) \ Goes back to BEGIN if the flag is zero: UNTIL.
    [ ' UNTIL , ] ; IMMEDIATE
: ;: ( -- ) \ The words that this one makes push their address and run what follows: DOES>.
    [ ' DOES> , ] ; IMMEDIATE

\ The dictionary is a stack, so two numbers are enough to take it back in time.
: REMEMBER ( "name" -- ) \ Makes a word that forgets itself and every word made since.
    HERE {LATEST} @ ENTER , , ;: DUP @ {LATEST} ! 1+ @ {DP} ! ;
