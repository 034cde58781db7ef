\ THE STANDARD ROM, PART 2: DOUBLE NUMBERS
\
\ A double number is two cells, with the high half on top.

\ --- Double numbers

PRIMITIVE D+ D_PLUS ( d1 d2 -- d3 ) \ Adds.
PRIMITIVE D>S DROP  ( d -- n ) \ Narrows to one cell.
: S>D ( n -- d ) \ Widens to two cells.
    DUP 0< ;
: M+ ( d1 n -- d2 ) \ Adds a single number.
    S>D D+ ;
: DNEGATE ( d -- -d ) \ Changes the sign.
    INVERT SWAP NEGATE TUCK 0= - ;
: D- ( d1 d2 -- d3 ) \ Subtracts d2 from d1.
    DNEGATE D+ ;
| : ?DNEGATE ( d1 n -- d2 )
    0< IF DNEGATE THEN ;
: DABS ( d -- ud ) \ The magnitude.
    DUP ?DNEGATE ;
: D2* ( d1 -- d2 ) \ Shifts left one bit.
    2DUP D+ ;
: D2/ ( d1 -- d2 ) \ Shifts right one bit, keeping the sign.
    SWAP 1 RSHIFT OVER 15 LSHIFT OR SWAP 2/ ;

: D0= ( d -- flag ) \ True if d is zero.
    OR 0= ;
: D0< ( d -- flag ) \ True if d is negative.
    NIP 0< ;
: D= ( d1 d2 -- flag ) \ True if they are equal.
    D- D0= ;
: D< ( d1 d2 -- flag ) \ True if d1 is less than d2.
    ROT 2DUP = IF 2DROP U< ELSE > NIP NIP THEN ;
: D> ( d1 d2 -- flag ) \ True if d1 is greater than d2.
    2SWAP D< ;
: D<> ( d1 d2 -- flag ) \ True if they differ.
    D= 0= ;
: D<= ( d1 d2 -- flag ) \ True unless d1 is greater than d2.
    D> 0= ;
: D>= ( d1 d2 -- flag ) \ True unless d1 is less than d2.
    D< 0= ;
: DU< ( ud1 ud2 -- flag ) \ True if ud1 is less than ud2, both unsigned.
    ROT 2DUP = IF 2DROP U< ELSE U> NIP NIP THEN ;
: DMIN ( d1 d2 -- d3 ) \ The lesser.
    2OVER 2OVER D> IF 2SWAP THEN 2DROP ;
: DMAX ( d1 d2 -- d3 ) \ The greater.
    2OVER 2OVER D< IF 2SWAP THEN 2DROP ;

| : UD/MOD ( ud u -- rem ud )
    >R 0 R@ UM/MOD R> SWAP >R UM/MOD R> ;

\ The product has three cells: low, middle, high.
| : UT* ( ud u -- ut )
    TUCK 2>R UM* 0 2R> UM* D+ ;
: M*/ ( d1 n1 n2 -- d2 ) \ d1 times n1 over n2, keeping 48 bits between.
    2DUP XOR 3 PICK XOR >R  ABS >R  ABS >R DABS R> UT*
    R@ UM/MOD R> SWAP >R UM/MOD NIP R>  R> ?DNEGATE ;

\ --- Arithmetic

: FM/MOD ( d n -- rem quot ) \ Divides a double number, rounding toward minus infinity.
    DUP >R SM/REM OVER IF OVER R@ XOR 0< IF 1- SWAP R@ + SWAP THEN THEN R> DROP ;
