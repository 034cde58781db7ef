\ THE PERIOD ROM, PART 2: WHAT THE TEXT INTERPRETER NEEDS OF IT

\ What to do with a word that is not in the dictionary.
| : TAKE-NUMBER ( addr n -- | x )
    NUMBER STATE @ IF POSTPONE LITERAL THEN ;

\ Errors are as short as Moore's: STACK! for the causes -6 to -3, or else ?.
| : .CAUSE ( cause -- )
    6 + 4 U< IF ." STACK!" ELSE [CHAR] ? EMIT THEN ;

| : NEXT-LINE ( -- )
    REFILL ;
