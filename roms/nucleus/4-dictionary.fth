\ THE NUCLEUS, PART 4: THE DICTIONARY'S SPACE

| {DP} CONSTANT DP
| {LATEST} CONSTANT LATEST
| {UNFINISHED} CONSTANT UNFINISHED

\ --- Memory

: HERE ( -- addr ) \ The next free cell of the dictionary.
    DP @ ;
: ALLOT ( n -- ) \ Reserves n cells, or gives them back if n is negative.
    HERE + DUP {DICTIONARY} {CEILING} @ 1+ WITHIN 0=
    MEMORY-FULL LABEL ALLOT_FAILED ?FAULT DP ! ;
: , ( x -- ) \ Adds a cell to the dictionary.
    HERE 1 ALLOT ! ;

| : >LINK ( xt -- addr )
    {LINK} + ;

\ Lays down the link and the name that FIND-NAME last packed.
| : LINK, ( -- )
    LATEST @ , {SOUGHT} 1- DUP 1- @ , @ , HERE {NEWEST} ! ;

\ A new entry cannot be found until it is whole.
| : REVEAL ( -- )
    0 UNFINISHED ! {NEWEST} @ LATEST ! ;

\ After an error, gives back the space of an entry that was never finished.
| : ABANDON ( -- )
    UNFINISHED @ ?DUP IF DP ! 0 UNFINISHED ! THEN ;
