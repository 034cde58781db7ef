\ What the period ROM does as Moore did.

T{ 0 0=  1 2 < -> 1 1 }T

\ A name is its length and its first three characters.
: THETA1 1 ;
: THETA2 2 ;
: THETA 3 ;
T{ THETA1 THETA2 THEORY -> 2 2 2 }T
T{ THETA -> 3 }T
T{ ' THETA 2 - @  ' THETA 1- @ -> 5 256 * 84 +  72 256 * 69 + }T
T{ ' THETA 3 - @ -> ' THETA2 }T

\ The precedence bit.
: NOW ; IMMEDIATE
T{ ' NOW 1- @ 0<  ' THETA 1- @ 0< -> 1 0 }T

65536  \ fails: too big for a 16-bit number
T{ 65535 -> -1 }T
