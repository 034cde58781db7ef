\ THE FULL ROM, PART 5: FLOATING POINT
\
\ The words whose names begin with E keep 80 bits and a very wide exponent.
\ Every word that a program can see ends with NARROW, so that it leaves a binary64.

| PRIMITIVE E+ E_PLUS           ( F: r1 r2 -- r3 )
| PRIMITIVE E- E_MINUS          ( F: r1 r2 -- r3 )
| PRIMITIVE E* E_STAR           ( F: r1 r2 -- r3 )
| PRIMITIVE E/ E_SLASH          ( F: r1 r2 -- r3 )
| PRIMITIVE EU/ E_U_SLASH       ( u -- ; F: r1 -- r2 )
| PRIMITIVE E@ E_FETCH          ( addr -- ; F: -- r )
| PRIMITIVE SCALE F_SCALE       ( n -- ; F: r1 -- r2 )
| PRIMITIVE NARROW NARROW       ( F: r1 -- r2 )
| PRIMITIVE ROUND-AT ROUND_AT   ( n -- ; F: r1 -- r2 )
| PRIMITIVE WHOLE WHOLE_PART    ( -- u ; F: r -- fraction )
| PRIMITIVE UD>F UD_TO_FLOAT    ( ud -- ; F: -- r )
| PRIMITIVE FCOMPARE F_COMPARE  ( -- n ; F: r1 r2 -- )
| PRIMITIVE FTOP FLOAT_ADDRESS  ( -- addr )
| PRIMITIVE (FLIT) FLOAT_LIT

| : ZERO ( F: -- 0 )
    {FLOAT_ZERO} E@ ;
| : ONE ( F: -- 1 )
    {FLOAT_ONE} E@ ;
| : TEN ( F: -- 10 )
    {FLOAT_TEN} E@ ;
| : NAN ( F: -- nan )
    ZERO ZERO E/ ;

\ These look at the top float, and leave it there.
| : MINUS? ( -- flag )
    FTOP @ ;
| : EXPONENT ( -- n )
    FTOP 1+ @ ;
| : ZERO? ( -- flag )
    EXPONENT {ZERO_EXPONENT} = ;
| : NAN? ( -- flag )
    EXPONENT {NAN_EXPONENT} = ;
| : FINITE? ( -- flag )
    EXPONENT {INFINITE_EXPONENT} < ;
| : SIGN! ( minus? -- )
    FTOP ! ;

\ --- The float stack

PRIMITIVE FDROP F_DROP ( F: r -- ) \ Forgets the top float.
PRIMITIVE FDUP F_DUP   ( F: r -- r r ) \ Copies the top float.
PRIMITIVE FOVER F_OVER ( F: r1 r2 -- r1 r2 r1 ) \ Copies the second float.
PRIMITIVE FSWAP F_SWAP ( F: r1 r2 -- r2 r1 ) \ Exchanges the top two floats.
PRIMITIVE FROT F_ROT   ( F: r1 r2 r3 -- r2 r3 r1 ) \ Brings the third float to the top.
: FNIP ( F: r1 r2 -- r2 ) \ Forgets the second float.
    FSWAP FDROP ;
: FTUCK ( F: r1 r2 -- r2 r1 r2 ) \ Copies the top float to below the second.
    FSWAP FOVER ;
| : F2DUP ( F: r1 r2 -- r1 r2 r1 r2 )
    FOVER FOVER ;
: FDEPTH ( -- n ) \ How many floats are on their stack.
    {FSP} @ {NO_FLOATS} - {FLOAT_SIZE} / ;
: FPICK ( u -- ; F: ru ... r0 -- ru ... r0 ru ) \ Copies the float that is u deep.
    DUP FDEPTH U>= {FLOAT_UNDERFLOW} ?FAULT  FTOP SWAP {FLOAT_SIZE} * - E@ ;

\ --- Floating-point arithmetic

PRIMITIVE FNEGATE F_NEGATE ( F: r -- -r ) \ Changes the sign.
: FABS ( F: r1 -- r2 ) \ The magnitude.
    FALSE SIGN! ;
: F+ ( F: r1 r2 -- r3 ) \ Adds.
    E+ NARROW ;
: F- ( F: r1 r2 -- r3 ) \ Subtracts r2 from r1.
    E- NARROW ;
: F* ( F: r1 r2 -- r3 ) \ Multiplies.
    E* NARROW ;
: F/ ( F: r1 r2 -- r3 ) \ Divides r1 by r2. Dividing by zero gives an infinity or a NaN.
    E/ NARROW ;
: F2* ( F: r1 -- r2 ) \ Doubles.
    1 SCALE NARROW ;
: F2/ ( F: r1 -- r2 ) \ Halves.
    TRUE SCALE NARROW ;
| : 1/E ( F: r1 -- r2 )
    ONE FSWAP E/ ;
: 1/F ( F: r1 -- r2 ) \ The reciprocal.
    1/E NARROW ;

\ --- Comparing floats

: F< ( -- flag ; F: r1 r2 -- ) \ True if r1 is less than r2. With a NaN, only F<> and F0<> are true.
    FCOMPARE 0< ;
: F> ( -- flag ; F: r1 r2 -- ) \ True if r1 is greater than r2.
    FCOMPARE 1 = ;
: F= ( -- flag ; F: r1 r2 -- ) \ True if they are equal. The two zeros are.
    FCOMPARE 0= ;
: F<> ( -- flag ; F: r1 r2 -- ) \ True unless they are equal.
    FCOMPARE 0<> ;
: F<= ( -- flag ; F: r1 r2 -- ) \ True if r1 is less than r2, or equal.
    FCOMPARE 0<= ;
: F>= ( -- flag ; F: r1 r2 -- ) \ True if r1 is greater than r2, or equal.
    FCOMPARE 2 U< ;
: F0< ( -- flag ; F: r -- ) \ True if r is less than zero.
    ZERO F< ;
: F0> ( -- flag ; F: r -- ) \ True if r is greater than zero.
    ZERO F> ;
: F0= ( -- flag ; F: r -- ) \ True if r is a zero of either sign.
    ZERO? FDROP ;
: F0<> ( -- flag ; F: r -- ) \ True unless r is a zero.
    F0= 0= ;
: F0<= ( -- flag ; F: r -- ) \ True if r is zero or less.
    ZERO F<= ;
: F0>= ( -- flag ; F: r -- ) \ True if r is zero or greater.
    ZERO F>= ;
: FMAX ( F: r1 r2 -- r3 ) \ The greater.
    F2DUP F< IF FSWAP THEN FDROP ;
: FMIN ( F: r1 r2 -- r3 ) \ The lesser.
    F2DUP F< 0= IF FSWAP THEN FDROP ;

: F~ABS ( -- flag ; F: r1 r2 r3 -- ) \ True if r1 and r2 differ by less than r3.
    FROT FROT F- FABS F> ;
: F~REL ( -- flag ; F: r1 r2 r3 -- ) \ True if they differ by less than r3 times the sum of their magnitudes.
    2 FPICK FABS 2 FPICK FABS F+ F* F~ABS ;
| : IDENTICAL? ( -- flag ; F: r1 r2 -- )
    FTOP {FLOAT_SIZE} 2DUP - OVER STR= FDROP FDROP ;
: F~ ( -- flag ; F: r1 r2 r3 -- ) \ As F~ABS if r3 is positive, and F~REL if it is negative. If it is zero, true if the bits are the same.
    ZERO? IF FDROP IDENTICAL? ELSE MINUS? IF FABS F~REL ELSE F~ABS THEN THEN ;

\ --- Floats and integers

: FROUND ( F: r1 -- r2 ) \ The nearest whole number; from halfway, the even one.
    53 ROUND-AT ;
: FLOOR ( F: r1 -- r2 ) \ The greatest whole number that is not above r1.
    FDUP FROUND FTUCK F< IF ONE F- THEN ;
: FTRUNC ( F: r1 -- r2 ) \ Rounds toward zero.
    MINUS? FABS FLOOR SIGN! ;
: FMOD ( F: r1 r2 -- r3 ) \ r1 less r2 times the truncated quotient.
    F2DUP F/ FTRUNC F* F- ;
: D>F ( d -- ; F: -- r ) \ Converts a double number.
    TUCK DABS UD>F 0< SIGN! ;
: S>F ( n -- ; F: -- r ) \ Converts a number.
    DUP ABS 0 UD>F 0< SIGN! ;
: F>D ( -- d ; F: r -- ) \ Truncates toward zero. It is an error if that needs more than 32 bits.
    EXPONENT 32 > {FLOAT_OUT_OF_RANGE} ?FAULT
    -16 SCALE WHOLE 16 SCALE WHOLE SWAP MINUS? ?DNEGATE FDROP ;
: F>S ( -- n ; F: r -- ) \ As F>D, keeping the low cell.
    F>D DROP ;

\ --- Floats in memory

PRIMITIVE F@ F_FETCH  ( addr -- ; F: -- r ) \ Fetches a float: IEEE binary64 in four cells, the sign's first.
PRIMITIVE F! F_STORE  ( addr -- ; F: r -- ) \ Stores a float.
PRIMITIVE DF@ F_FETCH ( addr -- ; F: -- r ) \ As F@.
PRIMITIVE DF! F_STORE ( addr -- ; F: r -- ) \ As F!.

: SF@ ( addr -- ; F: -- r ) \ Fetches an IEEE binary32 from two cells.
    2@ DUP >R 127 AND  R@ 7 RSHIFT 255 AND >R
    R@ 255 = IF UD>F ZERO? IF FDROP ONE ZERO E/ ELSE FDROP NAN THEN
    ELSE R@ IF 128 + THEN UD>F R@ 1 MAX 150 - SCALE THEN
    RDROP R> 0< SIGN! ;

\ The first bit, if there is one, is added to an exponent that is one short.
: SF! ( addr -- ; F: r -- ) \ Rounds to an IEEE binary32, and stores it in two cells.
    MINUS? 32768 AND >R FABS
    EXPONENT 128 > IF 0 NAN? 64 AND 32640 + FDROP
    ELSE EXPONENT -125 MAX 24 OVER - SCALE FROUND F>D ROT 125 + 7 LSHIFT + THEN
    R> + ROT 2! ;

4 CONSTANT FLOAT ( -- 4 ) \ The size of a float.
: FLOATS ( n1 -- n2 ) \ The size of n1 floats.
    2* 2* ;
: FLOAT+ ( addr1 -- addr2 ) \ Adds the size of a float.
    FLOAT + ;
: DFLOATS ( n1 -- n2 ) \ As FLOATS.
    FLOATS ;
: DFLOAT+ ( addr1 -- addr2 ) \ As FLOAT+.
    FLOAT+ ;
PRIMITIVE SFLOATS TWO_STAR ( n1 -- n2 ) \ The size of n1 binary32 floats.
: SFLOAT+ ( addr1 -- addr2 ) \ Adds the size of a binary32 float.
    2+ ;
PRIMITIVE FALIGN NOTHING    ( -- ) \ Does nothing: every address is aligned.
PRIMITIVE SFALIGN NOTHING   ( -- ) \ The same.
PRIMITIVE DFALIGN NOTHING   ( -- ) \ The same.
PRIMITIVE FALIGNED NOTHING  ( addr -- addr ) \ The same.
PRIMITIVE SFALIGNED NOTHING ( addr -- addr ) \ The same.
PRIMITIVE DFALIGNED NOTHING ( addr -- addr ) \ The same.

: F, ( F: r -- ) \ Adds a float to the dictionary.
    HERE FLOAT ALLOT F! ;
| : FDEFINE ( code "name" -- ; F: r -- )
    HEADER F, REVEAL ;
: FCONSTANT ( "name" -- ; F: r -- ) \ Makes a word that pushes r.
    {DOFCON} FDEFINE ;
: FVALUE ( "name" -- ; F: r -- ) \ Makes a word that pushes r, until TO changes it.
    {DOFVALUE} FDEFINE ;
: FVARIABLE ( "name" -- ) \ Makes a word that pushes the address of a float, at first zero.
    ZERO {DOVAR} FDEFINE ;
: FLITERAL ( F: r -- ) \ Compiles r, to be pushed when the word runs.
    POSTPONE (FLIT) F, ; IMMEDIATE COMPILE-ONLY
: FFIELD: ( n1 "name" -- n2 ) \ A structure's field for a float.
    FLOAT +FIELD ;
: DFFIELD: ( n1 "name" -- n2 ) \ As FFIELD:.
    FFIELD: ;
: SFFIELD: ( n1 "name" -- n2 ) \ A structure's field for a binary32 float.
    2FIELD: ;

EXTEND : STORER ( xt1 -- addr xt2 )
    DUP @ {DOFVALUE} = IF 1+ ['] F! ELSE STORER THEN ;
