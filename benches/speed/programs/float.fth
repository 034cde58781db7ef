( The loop of basic.asm, in the floating point of `full`. It never ends. )
FVARIABLE X  FVARIABLE Y  FVARIABLE S
: TERM ( j i -- )
  DUP S>F 7E F/ SWAP S>F 3E F/ F+ X F!
  X F@ FSQRT 1.5E F* X F@ FDUP 2.25E F+ F/ F-
  FDUP 6.2E F< IF DROP ELSE S>F 100E F/ FCOS F* 1E F+ THEN Y F!
  X F@ Y F@ F- X F@ Y F@ F+ F* X F@ FDUP F* 1E F+ F/
  Y F@ F* 3E F- S F@ F+ S F! ;
: MAIN BEGIN 81 1 DO 0E S F! 101 1 DO J I TERM LOOP LOOP AGAIN ;
