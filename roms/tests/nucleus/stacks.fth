\ The two stacks, and memory.
\ machine: nova1200 standard

T{ 7 DUP -> 7 7 }T
T{ 7 8 DROP -> 7 }T
T{ 7 DROP -> }T
T{ 7 8 SWAP -> 8 7 }T
T{ 7 8 OVER -> 7 8 7 }T
T{ 7 8 9 ROT -> 8 9 7 }T
T{ 7 8 9 ROT ROT ROT -> 7 8 9 }T
T{ 7 ?DUP -> 7 7 }T
T{ -32768 ?DUP -> -32768 -32768 }T
T{ 7 0 ?DUP -> 7 0 }T
T{ 7 8 2DUP -> 7 8 7 8 }T
T{ 6 7 8 2DROP -> 6 }T
T{ DEPTH -> 0 }T
T{ 7 8 DEPTH -> 7 8 2 }T

: UNDER >R 100 R> ;
: PEEK >R R@ R@ R> ;
: EXCHANGE >R >R R@ R> R> ;
T{ 7 UNDER -> 100 7 }T
T{ 7 PEEK -> 7 7 7 }T
T{ 7 8 EXCHANGE -> 7 7 8 }T

VARIABLE BOX
T{ BOX @ -> 0 }T
T{ 1234 BOX ! BOX @ -> 1234 }T
T{ -1 BOX ! BOX @ -> -1 }T
T{ 3 BOX +! BOX @ -> 2 }T
T{ -5 BOX +! BOX @ -> -3 }T

\ The top bit of an address must not be taken for the Nova's indirect bit.
T{ 44 BOX ! BOX 32768 + @ -> 44 }T
T{ 45 BOX 32768 + ! BOX @ -> 45 }T

T{ HERE 5 ALLOT HERE SWAP - -> 5 }T
T{ HERE 5 ALLOT -5 ALLOT HERE - -> 0 }T
T{ HERE 0 ALLOT HERE - -> 0 }T
T{ HERE 11 , 22 , DUP @ OVER 1+ @ ROT HERE - -> 11 22 -2 }T

\ The ROM cannot be written.
T{ ' DUP @ 0 ' DUP ! ' DUP @ - -> 0 }T
