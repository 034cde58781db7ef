\ THE FULL ROM, PART 6: ROOTS, POWERS AND ANGLES
\
\ Each function brings its argument near zero and sums a Taylor series, in 80
\ bits.  So plain formulas do, and only the last rounding shows in the answer.

| : PI/2 ( F: -- r )
    {HALF_PI} E@ ;
| : LN2 ( F: -- r )
    {LN_2} E@ ;
| : E1+ ( F: r -- r+1 )
    ONE E+ ;
| : E1- ( F: r -- r-1 )
    ONE E- ;
| : 1-E ( F: r -- 1-r )
    ONE FSWAP E- ;
| : HALVE ( F: r -- r/2 )
    TRUE SCALE ;
| : SQUARED ( F: r -- r*r )
    FDUP E* ;

\ Neither zero, nor infinite, nor a NaN.
| : ORDINARY? ( -- flag )
    EXPONENT ABS {INFINITE_EXPONENT} < ;

\ A number below zero becomes a NaN.
| : NOT-NEGATIVE ( F: r1 -- r2 )
    FDUP F0< IF FDROP NAN THEN ;

\ Takes away the nearest whole number, and gives its last 16 bits.
| : NEAREST ( -- n ; F: r1 -- r2 )
    MINUS? FABS WHOLE EXPONENT 0= IF 1+ E1- THEN
    SWAP IF NEGATE FNEGATE THEN ;

\ --- Floating-point functions

\ Newton's method, in whole numbers: ud is at least 2 to the 28 and below 2 to the 30.
| : FIRST-ROOT ( ud -- u )
    24576 4 0 DO >R 2DUP R@ UM/MOD NIP 0 R> M+ D2/ DROP 32767 UMIN LOOP NIP NIP ;
| : BETTER-ROOT ( F: r root1 -- r root2 )
    F2DUP E/ E+ HALVE ;

\ Each step doubles the 14 good bits that FIRST-ROOT gives.
| : ESQRT ( F: r1 -- r2 )
    NOT-NEGATIVE ORDINARY? IF
        EXPONENT 1+ 2/ 15 -  FDUP DUP 2* NEGATE SCALE F>D FIRST-ROOT 0 UD>F SCALE
        BETTER-ROOT BETTER-ROOT BETTER-ROOT FNIP
    THEN ;

\ The root lies between two floats.  Squaring the point halfway between them says
\ exactly which it is nearer to.
: FSQRT ( F: r1 -- r2 ) \ The square root.
    FDUP ESQRT ORDINARY? IF
        FTOP 5 + DUP @ 63488 AND 1024 + 0 SWAP ROT 2!
        F2DUP SQUARED FCOMPARE FTOP 5 + +!
    THEN FNIP NARROW ;

| : POWER ( u -- ; F: r1 -- r2 )
    ONE FSWAP BEGIN
        DUP 1 AND IF FTUCK E* FSWAP THEN 1 RSHIFT
    ?DUP WHILE SQUARED REPEAT FDROP ;

\ r + r^2/2! + r^3/3! ..., for r up to 0.35.
| : EXP-SERIES ( F: r1 -- r2 )
    ONE 2 17 DO FOVER E* I EU/ E1+ TRUE +LOOP E* ;

\ From 2,048 on, the answer is far out of range whatever the argument is.
| : EEXP ( F: r1 -- r2 )
    NAN? IF EXIT THEN
    EXPONENT 11 > IF MINUS? FDROP 2048 S>F SIGN! THEN
    LN2 E/ NEAREST LN2 E* EXP-SERIES E1+ SCALE ;
| : EEXPM1 ( F: r1 -- r2 )
    EXPONENT TRUE < IF EXP-SERIES ELSE EEXP E1- THEN ;

\ r + r w/3 + r w^2/5 ... as far as the term that is over n.
| : ODD-SERIES ( n -- ; F: r w -- sum )
    ZERO 1 SWAP DO FOVER E* ONE I EU/ E+ -2 +LOOP FNIP E* ;

\ ln(1+r) is twice the atanh of r/(2+r).  For r from -0.3 to 0.42.
| : LN-SERIES ( F: r1 -- r2 )
    FDUP E1+ E1+ E/ FDUP SQUARED 27 ODD-SERIES 1 SCALE ;

\ 46341 is the first digit of the root of a half.
| : ELN ( F: r1 -- r2 )
    NOT-NEGATIVE ZERO? IF FABS 1/E FNEGATE THEN
    ORDINARY? IF
        EXPONENT FTOP 2+ @ 46341 U< +  DUP NEGATE SCALE E1- LN-SERIES  S>F LN2 E* E+
    THEN ;
| : ELNP1 ( F: r1 -- r2 )
    EXPONENT TRUE < IF LN-SERIES ELSE E1+ ELN THEN ;

: FEXP ( F: r1 -- r2 ) \ e to the power r1.
    EEXP NARROW ;
: FEXPM1 ( F: r1 -- r2 ) \ One less than FEXP, with all its digits when r1 is small.
    EEXPM1 NARROW ;
: FLN ( F: r1 -- r2 ) \ The natural logarithm.
    ELN NARROW ;
: FLNP1 ( F: r1 -- r2 ) \ The natural logarithm of r1 plus one, with all its digits when r1 is small.
    ELNP1 NARROW ;
: FLOG ( F: r1 -- r2 ) \ The logarithm to base ten.
    ELN {LN_10} E@ F/ ;

| : WHOLE? ( -- flag )
    FDUP FDUP FROUND F= ;

\ One to any power is one, even to an infinity or a NaN.
| : ANY-POWER ( F: r1 r2 -- r3 )
    FSWAP ELN ZERO? IF FNIP ELSE E* THEN EEXP ;

\ Small whole powers are found by multiplying, which is quicker and often exact.
: F** ( F: r1 r2 -- r3 ) \ r1 to the power r2.
    WHOLE? EXPONENT 11 < AND IF F>S DUP ABS POWER 0< IF 1/E THEN NARROW EXIT THEN
    WHOLE? IF
        FDUP WHOLE FDROP 1 AND 0<>  FSWAP MINUS? AND FABS
    ELSE FALSE FSWAP ORDINARY? 0= IF FABS THEN THEN
    FSWAP ANY-POWER SIGN! NARROW ;
: FALOG ( F: r1 -- r2 ) \ Ten to the power r1.
    TEN FSWAP F** ;

\ Takes away the nearest multiple of pi/2, and gives how many those were.  It
\ multiplies by 2/pi a digit at a time, which is exact, and throws the whole part
\ away at each step.  Digits that could add only multiples of four are skipped.
| : QUADRANT ( -- n ; F: r1 -- r2 )
    FINITE? 0= IF FDROP NAN THEN
    0 ORDINARY? EXPONENT 0>= AND IF
        EXPONENT 55 - 16 / 0 MAX 1+  ZERO BEGIN                    ( n digits ; F: r sum )
            FOVER DUP {TWO_OVER_PI} + 1- @ 0 UD>F E* DUP -16 * SCALE E+
            NEAREST UNDER+
            EXPONENT FOVER EXPONENT FDROP - OVER 16 * + 70 < WHILE 1+
        REPEAT DROP FNIP PI/2 E*
    THEN ;

\ 1 - r^2/(k-1)k + ..., with k going down from n by twos.  For r up to pi/4.
| : WAVE-SERIES ( n -- ; F: r1 -- r2 )
    SQUARED ONE 2 SWAP DO FOVER E* I I 1- * EU/ 1-E -2 +LOOP FNIP ;

\ The sine of r1 and n right angles.
| : SINE ( n -- ; F: r1 -- r2 )
    DUP 1 AND IF 20 WAVE-SERIES ELSE FDUP 19 WAVE-SERIES E* THEN
    2 AND IF FNEGATE THEN ;
| : ESINCOS ( F: r -- sine cosine )
    QUADRANT FDUP DUP SINE FSWAP 1+ SINE ;

: PI ( F: -- r ) \ The float nearest to pi.
    PI/2 F2* ;
: FSIN ( F: r1 -- r2 ) \ The sine of r1 radians.
    QUADRANT SINE NARROW ;
: FCOS ( F: r1 -- r2 ) \ The cosine.
    QUADRANT 1+ SINE NARROW ;
: FSINCOS ( F: r -- sine cosine ) \ Both.
    ESINCOS FSWAP NARROW FSWAP NARROW ;
: FTAN ( F: r1 -- r2 ) \ The tangent.
    ESINCOS F/ ;

\ For r up to 0.5.
| : ATAN-SERIES ( F: r1 -- r2 )
    FDUP SQUARED FNEGATE 63 ODD-SERIES ;

\ Each of these two takes r at or above zero.
| : ATAN-TO-ONE ( F: r1 -- r2 )
    EXPONENT 0< IF ATAN-SERIES ELSE FDUP E1- FSWAP E1+ E/ ATAN-SERIES PI/2 HALVE E+ THEN ;
| : EATAN ( F: r1 -- r2 )
    EXPONENT 0> IF PI/2 FSWAP 1/E ATAN-TO-ONE E- ELSE ATAN-TO-ONE THEN ;

: FATAN ( F: r1 -- r2 ) \ The angle whose tangent is r1.
    MINUS? FABS EATAN SIGN! NARROW ;

\ Two zeros are taken to lie along the axis, and two infinities on the diagonal.
: FATAN2 ( F: y x -- r ) \ The angle of the point x y, from -pi to pi.
    F2DUP FCOMPARE 2 = IF F+ EXIT THEN
    MINUS? FABS FSWAP MINUS? SWAP FABS FSWAP
    F2DUP F= IF FDROP ZERO? 0= IF FDROP ONE THEN ELSE E/ THEN
    EATAN IF PI/2 1 SCALE FSWAP E- THEN SIGN! NARROW ;
: FASIN ( F: r1 -- r2 ) \ The angle whose sine is r1.
    FDUP 1-E FOVER E1+ E* ESQRT E/ FATAN ;
: FACOS ( F: r1 -- r2 ) \ The angle whose cosine is r1.
    FDUP 1-E FSWAP E1+ E/ ESQRT EATAN F2* ;

: FSINH ( F: r1 -- r2 ) \ The hyperbolic sine.
    FDUP EEXPM1 FSWAP FNEGATE EEXPM1 E- F2/ ;
: FCOSH ( F: r1 -- r2 ) \ The hyperbolic cosine.
    EEXP FDUP 1/E E+ F2/ ;
: FTANH ( F: r1 -- r2 ) \ The hyperbolic tangent.
    MINUS? TRUE SIGN! 1 SCALE EEXPM1 FDUP E1+ E1+ F/ SIGN! ;
: FASINH ( F: r1 -- r2 ) \ The inverse of FSINH.
    MINUS? FABS FDUP FDUP 1/E FDUP SQUARED E1+ ESQRT E+ E/ E+ FLNP1 SIGN! ;
: FACOSH ( F: r1 -- r2 ) \ The inverse of FCOSH.
    E1- FDUP ESQRT FOVER E1+ E1+ ESQRT E* E+ FLNP1 ;
: FATANH ( F: r1 -- r2 ) \ The inverse of FTANH.
    MINUS? FABS FDUP 1-E E/ 1 SCALE ELNP1 F2/ SIGN! ;
