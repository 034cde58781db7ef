\ ALLOCATE, FREE and RESIZE.
\ machine: full

0 VALUE A  0 VALUE B  0 VALUE C  0 VALUE ROOM
: NEW ALLOCATE THROW ;
UNUSED TO ROOM

T{ HERE 100 NEW TO A HERE = -> TRUE }T
T{ UNUSED -> ROOM 101 - }T
T{ A FREE UNUSED -> 0 ROOM }T
T{ A FREE -> -60 }T
T{ 0 NEW FREE 0 FREE -> 0 0 }T
T{ -1 ALLOCATE NIP  32767 ALLOCATE NIP  ROOM ALLOCATE NIP -> -59 -59 -59 }T
T{ ROOM 1- NEW UNUSED SWAP FREE -> 0 0 }T

\ Only the very address that ALLOCATE gave can be freed, and only once.
10 NEW TO A  10 NEW TO B  10 NEW TO C  B 10 11 FILL
T{ B 1+ FREE  B 1- FREE  HERE FREE  PAD FREE  -1 FREE  1 FREE -> -60 -60 -60 -60 -60 -60 }T
T{ B FREE B FREE -> 0 -60 }T
T{ B 5 RESIZE -> B -61 }T

\ Free neighbours join, and are used again.
T{ A FREE  21 NEW -> 0 B }T
T{ B FREE C FREE UNUSED -> 0 0 ROOM }T

S" abcdef" SAVE-MEM DROP TO A  1 NEW TO B
T{ A 3 RESIZE -> A 0 }T
T{ A 500 RESIZE SWAP TO A  A 3 S" abc" COMPARE -> 0 0 }T
T{ A -1 RESIZE  A ROOM RESIZE -> A -61 A -61 }T
T{ A 3 S" abc" COMPARE A FREE B FREE -> 0 0 0 }T
T{ 0 7 RESIZE SWAP FREE UNUSED -> 0 0 ROOM }T
-1 NEW  \ fails: no room

\ The dictionary cannot grow into the heap.
ROOM 100 - NEW TO A
200 ALLOT  \ fails: memory is full
T{ A FREE -> 0 }T
