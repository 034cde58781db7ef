\ THE STANDARD ROM, PART 1: CELLS

\ The period ROM has these too, but no room for their names.
EXPORT NIP M* SM/REM BL 2SWAP */MOD WITHIN BOUNDS FIND-NAME SLITERAL QUIT

 -2 EQU ABORT-MESSAGE
-11 EQU QUOTIENT-TOO-BIG
-17 EQU PICTURE-TOO-LONG
-19 EQU NAME-TOO-LONG
-21 EQU NOT-POSSIBLE
-24 EQU OUT-OF-RANGE
-32 EQU WRONG-KIND
-33 EQU CANNOT-READ
-34 EQU CANNOT-WRITE
-35 EQU NO-SUCH-BLOCK
-37 EQU NESTED-TOO-DEEPLY
-39 EQU UNEXPECTED-END
-78 EQU CANNOT-SUBSTITUTE

FORWARD THROW

\ --- Logic and comparison

-1 CONSTANT TRUE ( -- flag ) \ All bits set.
0 CONSTANT FALSE ( -- flag ) \ No bits set.
PRIMITIVE INVERT INVERT      ( x1 -- x2 ) \ Reverses every bit.
PRIMITIVE LSHIFT LEFT_SHIFT  ( x1 u -- x2 ) \ Shifts left u bits.
PRIMITIVE RSHIFT RIGHT_SHIFT ( x1 u -- x2 ) \ Shifts right u bits, bringing in zeros.
: <> ( x1 x2 -- flag ) \ True if they differ.
    = 0= ;
: <= ( n1 n2 -- flag ) \ True unless n1 is greater than n2.
    > 0= ;
: >= ( n1 n2 -- flag ) \ True unless n1 is less than n2.
    < 0= ;
: 0<> ( x -- flag ) \ True if x is not zero.
    0= 0= ;
: 0> ( n -- flag ) \ True if n is positive.
    0 > ;
: U> ( u1 u2 -- flag ) \ True if u1 is greater than u2, both unsigned.
    SWAP U< ;

\ --- Memory

PRIMITIVE C@ FETCH        ( addr -- char ) \ Fetches a character, which is a whole cell.
PRIMITIVE C! STORE        ( char addr -- ) \ Stores a character.
PRIMITIVE CELL+ ONE_PLUS  ( addr1 -- addr2 ) \ Adds the size of a cell, which is one.
PRIMITIVE CHAR+ ONE_PLUS  ( addr1 -- addr2 ) \ Adds the size of a character, which is one.
PRIMITIVE CELLS NOTHING   ( n -- n ) \ The size of n cells.
PRIMITIVE CHARS NOTHING   ( n -- n ) \ The size of n characters.
PRIMITIVE ALIGN NOTHING   ( -- ) \ Does nothing: every address is aligned.
PRIMITIVE ALIGNED NOTHING ( addr -- addr ) \ Does nothing: every address is aligned.
PRIMITIVE FILL FILL       ( addr u char -- ) \ Stores char in u cells.
PRIMITIVE CMOVE MOVE_UP   ( from to u -- ) \ Copies u cells, lowest first.
PRIMITIVE CMOVE> MOVE_DOWN ( from to u -- ) \ Copies u cells, highest first.
: MOVE ( from to u -- ) \ Copies u cells, even if the two places overlap.
    >R 2DUP U< IF R> CMOVE> ELSE R> CMOVE THEN ;
: ERASE ( addr u -- ) \ Stores zero in u cells.
    0 FILL ;
: C, ( char -- ) \ Adds a character to the dictionary.
    , ;
: 2@ ( addr -- x1 x2 ) \ Fetches a pair: x2 is at addr, and x1 after it.
    DUP 1+ @ SWAP @ ;
: 2! ( x1 x2 addr -- ) \ Stores a pair.
    SWAP OVER ! 1+ ! ;
: UNUSED ( -- u ) \ How many cells are free in the dictionary.
    {CEILING} @ HERE - ;
{PAD_BUFFER} CONSTANT PAD ( -- addr ) \ 256 cells that the system never uses.

\ --- Stacks

PRIMITIVE PICK PICK       ( xu ... x0 u -- xu ... x0 xu ) \ Copies the item that is u deep.
PRIMITIVE 2>R DO          ( x1 x2 -- ) \ Moves a pair to the return stack.
COMPILE-ONLY
PRIMITIVE 2R> TWO_R_FROM  ( -- x1 x2 ) \ Moves a pair back from the return stack.
COMPILE-ONLY
PRIMITIVE 2R@ TWO_R_FETCH ( -- x1 x2 ) \ Copies the top pair of the return stack.
COMPILE-ONLY
| PRIMITIVE SP@ SP_FETCH  ( -- addr )
| PRIMITIVE SP! SP_STORE  ( addr -- )

: TUCK ( x1 x2 -- x2 x1 x2 ) \ Copies the top item to below the second.
    SWAP OVER ;
: -ROT ( x1 x2 x3 -- x3 x1 x2 ) \ Puts the top item third.
    ROT ROT ;
: 2OVER ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 x2 ) \ Copies the second pair.
    3 PICK 3 PICK ;
: ROLL ( xu ... x0 u -- ... x0 xu ) \ Brings the item that is u deep to the top.
    DEPTH 1- OVER U> 0= {STACK_UNDERFLOW} ?FAULT
    >R R@ PICK  SP@ R@ - DUP 1- R> 1+ CMOVE DROP ;
: 2ROT ( x1 x2 x3 x4 x5 x6 -- x3 x4 x5 x6 x1 x2 ) \ Brings the third pair to the top.
    2>R 2SWAP 2R> 2SWAP ;

\ These two work beneath their own return address.
: N>R ( ... n -- ) \ Moves n items, and n, to the return stack.
    DUP BEGIN DUP WHILE ROT R> SWAP >R >R 1- REPEAT DROP R> SWAP >R >R ; COMPILE-ONLY
: NR> ( -- ... n ) \ Moves back what N>R moved.
    R> R> SWAP >R DUP BEGIN DUP WHILE R> R> SWAP >R -ROT 1- REPEAT DROP ; COMPILE-ONLY
