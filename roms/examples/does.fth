\ DOES: words that make words, with CREATE and DOES>
\
\ What comes before DOES> runs once, when a new word is made.  What comes after
\ runs each time that word does, with the address of its parameters.  Step into
\ FEET in the debugger: its code field points into the middle of UNIT.

: UNIT ( inches "name" -- )  CREATE ,  DOES> ( n -- inches ) @ * ;

1 UNIT INCHES   12 UNIT FEET   3 FEET UNIT YARDS   22 YARDS UNIT CHAINS

\ Each word that this one makes has a memory of its own.
: COUNTER ( "name" -- )  CREATE 0 ,  DOES> ( -- n ) 1 OVER +! @ ;

COUNTER LINE#

: ITEM ( -- )  LINE# . SPACE ;
: SAY ( inches -- )  ."  = " . ." inches" CR ;

: MAIN ( -- )
    ITEM ." 5 feet 11 inches"       5 FEET 11 INCHES + SAY
    ITEM ." 100 yards"              100 YARDS SAY
    ITEM ." 10 chains less 2 feet"  10 CHAINS 2 FEET - SAY ;

MAIN
