\ THE NUCLEUS, PART 2: THE FIRST THREADS
\
\ From here on, words are lists of other words.

\ --- Stacks

| : 2SWAP ( x1 x2 x3 x4 -- x3 x4 x1 x2 ) \ Exchanges the top two pairs.
    ROT >R ROT R> ;

\ --- Arithmetic

: / ( n1 n2 -- quot ) \ Divides n1 by n2, truncating toward zero.
    /MOD NIP ;
: MOD ( n1 n2 -- rem ) \ The remainder of /, which has the sign of n1.
    /MOD DROP ;
| : */MOD ( n1 n2 n3 -- rem quot ) \ Divides n1 times n2 by n3, keeping 32 bits between.
    >R M* R> SM/REM ;
: */ ( n1 n2 n3 -- quot ) \ n1 times n2 over n3, keeping 32 bits between.
    */MOD NIP ;
: MIN ( n1 n2 -- n3 ) \ The lesser.
    2DUP > IF SWAP THEN DROP ;
: MAX ( n1 n2 -- n3 ) \ The greater.
    2DUP < IF SWAP THEN DROP ;

\ --- Logic and comparison

| : WITHIN ( n low high -- flag ) \ True if n is at least low and below high.
    OVER - >R - R> U< ;

\ --- Input and output

: CR ( -- ) \ Starts a new line.
    13 EMIT 10 EMIT ;
: SPACE ( -- ) \ Prints a space.
    BL EMIT ;
: SPACES ( n -- ) \ Prints n spaces, if n is positive.
    0 MAX 0 ?DO SPACE LOOP ;
| : BOUNDS ( addr n -- end addr ) \ Turns a string into the limits of a loop.
    OVER + SWAP ;
: TYPE ( addr n -- ) \ Prints n characters, one to a cell.
    BOUNDS ?DO I @ EMIT LOOP ;

\ --- Numbers

{BASE} CONSTANT BASE ( -- addr ) \ Holds the radix in which numbers are read and printed.
: DECIMAL ( -- ) \ Sets BASE to ten.
    10 BASE ! ;
: OCTAL ( -- ) \ Sets BASE to eight.
    8 BASE ! ;
: HEX ( -- ) \ Sets BASE to sixteen.
    16 BASE ! ;

| : >DIGIT ( u -- char )
    9 OVER < IF 7 + THEN [CHAR] 0 + ;

\ The mask makes letters of either case alike, and leaves anything that is not a
\ digit too big for any base.
| : DIGIT> ( char -- u )
    [CHAR] 0 - 9 OVER U< IF 17 - 223 AND 10 + THEN ;

\ Dividing gives the last digit first; each waits on the stack for the others.
| : DIGITS ( u -- )
    0 BASE @ UM/MOD ?DUP IF RECURSE THEN >DIGIT EMIT ;

: U. ( u -- ) \ Prints an unsigned number and a space.
    >R ?STACK R> DIGITS SPACE ;
: . ( n -- ) \ Prints a number and a space.
    >R ?STACK R> DUP 0< IF [CHAR] - EMIT NEGATE THEN U. ;
: .S ( -- ) \ Prints the depth and the whole stack, and leaves it as it is.
    [CHAR] < EMIT DEPTH DIGITS ." > "
    DEPTH {S0} @ 1+ 1+ SWAP BOUNDS ?DO I @ . LOOP ;
