\ THE FULL ROM, PART 3: THE HEAP
\
\ The heap grows down from the top of the dictionary's space, and gives back what
\ is free at its low end.  Two free blocks never lie side by side.

| PRIMITIVE FIRST-FIT FIRST_FIT     ( size -- block | 0 )
| PRIMITIVE BLOCK-BELOW BLOCK_BELOW ( addr -- block | 0 )

| 32768 CONSTANT FREE-BIT
| : SIZE ( block -- n )
    @ 32767 AND ;
| : FREE? ( block -- flag )
    @ 0< ;

\ Adds the next block to this free one, if that is free too.
| : MERGE ( block -- )
    DUP DUP SIZE + DUP FREE? IF SIZE SWAP +! ELSE 2DROP THEN ;
| : GIVE-BACK ( block -- )
    FREE-BIT OVER +!  DUP MERGE
    DUP {CEILING} @ = IF SIZE {CEILING} +! EXIT THEN
    BLOCK-BELOW DUP FREE? IF MERGE ELSE DROP THEN ;

\ Leaves a block in use with just this size, and frees the rest.
| : TRIM ( block size -- )
    OVER SIZE OVER - >R  2DUP SWAP ! +  R> ?DUP IF OVER ! GIVE-BACK ELSE DROP THEN ;

\ The blocks are followed from the first, so no other address can pass for one.
| : ALLOCATED? ( addr -- flag )
    DUP BLOCK-BELOW TUCK 1+ = OVER FREE? 0= AND SWAP 0<> AND ;

\ --- The heap

: ALLOCATE ( u -- addr ior ) \ Takes u cells from the heap. ior is 0, or -59 if there is no room.
    DUP 0>= IF
        1+ DUP FIRST-FIT ?DUP IF TUCK SWAP TRIM 1+ 0 EXIT THEN
        DUP UNUSED U<= IF DUP NEGATE {CEILING} +! {CEILING} @ TUCK ! 1+ 0 EXIT THEN
    THEN DROP 0 {CANNOT_ALLOCATE} ;
: FREE ( addr -- ior ) \ Gives back what ALLOCATE gave. ior is -60 for any other address but 0, or a second time.
    DUP IF DUP ALLOCATED? IF 1- GIVE-BACK 0 ELSE DROP {CANNOT_FREE} THEN THEN ;
: RESIZE ( addr1 u -- addr2 ior ) \ Changes the size of what ALLOCATE gave, moving it if need be. ior is -61 if it cannot.
    OVER 0= IF NIP ALLOCATE EXIT THEN
    OVER ALLOCATED? 0= IF DROP {CANNOT_RESIZE} EXIT THEN
    OVER 1- SIZE OVER U> IF OVER 1- SWAP 1+ TRIM 0 EXIT THEN
    ALLOCATE IF DROP {CANNOT_RESIZE} EXIT THEN
    2DUP OVER 1- SIZE 1- MOVE SWAP FREE ;
: SAVE-MEM ( addr1 n -- addr2 n ) \ Copies a string to the heap.
    DUP ALLOCATE THROW SWAP 2DUP 2>R MOVE 2R> ;
: APPEND ( addr1 n1 addr2 n2 -- addr3 n3 ) \ Adds the second string to the first, which is in the heap and may move.
    2SWAP TUCK 3 PICK + TUCK RESIZE THROW SWAP 2DUP 2>R DROP + SWAP MOVE 2R> ;
: S+ ( addr1 n1 addr2 n2 -- addr3 n3 ) \ Joins two strings into a new one in the heap.
    2SWAP SAVE-MEM 2SWAP APPEND ;

\ The system's own buffers come from the heap too, when they are first needed.
EXTEND : RESERVE ( n -- addr )
    ALLOCATE MEMORY-FULL ?FAULT ;
EXTEND : BUFFERS ( -- end first )
    {HEAP_BUFFERS} @ 0= IF {BUFFER_ROOM} RESERVE {HEAP_BUFFERS} ! RESET-BUFFERS THEN
    {HEAP_BUFFERS} @ {BUFFER_ROOM} BOUNDS ;
EXTEND : UPDATE ( -- ) \ Marks the block last used as changed.
    {HEAP_BUFFERS} @ IF UPDATE THEN ;
