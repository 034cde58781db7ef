\ THE STANDARD ROM, PART 6: BLOCKS
\
\ Block n is the four sectors from 4n on, a character to a word.  A buffer is
\
\   | block number, or -1 | updated? | 1024 characters |

| PRIMITIVE READ-SECTOR READ_SECTOR   ( addr sector -- )
| PRIMITIVE WRITE-SECTOR WRITE_SECTOR ( addr sector -- )
| PRIMITIVE DISK-STATUS DISK_STATUS   ( -- status )

| 1026 CONSTANT /BUFFER
| : BUFFERS ( -- end first )
    {CORE_END} {BLOCK_BUFFERS} ;

\ One platter has 256 blocks, so a failure beyond those most likely means no more platters.
| : TRANSFER ( buffer block xt cause -- )
    2 PICK 255 > IF DROP NO-SUCH-BLOCK THEN
    2SWAP SWAP 2 + SWAP 4 * 4 BOUNDS DO          ( xt cause addr )
        DUP I 4 PICK EXECUTE  DISK-STATUS 2 PICK ?FAULT  256 +
    LOOP 2DROP DROP ;

| : SAVE ( buffer -- )
    DUP 1+ @ IF DUP DUP @ ['] WRITE-SECTOR CANNOT-WRITE TRANSFER THEN 0 SWAP 1+ ! ;

| : HOLDING ( block -- buffer | 0 )
    2047 OVER U< NO-SUCH-BLOCK ?FAULT
    BUFFERS DO DUP I @ = IF DROP I UNLOOP EXIT THEN /BUFFER +LOOP DROP 0 ;

\ The next buffer after the one last used, unless the source is in that one.
| : AFTER ( buffer -- buffer )
    /BUFFER + BUFFERS >R OVER = IF DROP R@ THEN R> DROP ;
| : FREE-BUFFER ( -- buffer )
    {LAST_BUFFER} @ AFTER 'SOURCE @ OVER - /BUFFER U< IF AFTER THEN
    DUP SAVE TRUE OVER ! ;

\ It is given its number only once it has been read.
| : FETCH-BLOCK ( block -- buffer )
    DUP HOLDING ?DUP IF NIP EXIT THEN
    FREE-BUFFER SWAP 2DUP ['] READ-SECTOR CANNOT-READ TRANSFER OVER ! ;
| : USE ( buffer -- addr )
    DUP {LAST_BUFFER} ! 2 + ;

\ --- Blocks

{BLK} CONSTANT BLK ( -- addr ) \ Holds the number of the block being interpreted, or zero.
{SCR} CONSTANT SCR ( -- addr ) \ Holds the number of the block last listed.

: BLOCK ( u -- addr ) \ The address of block u, which is read from the disk unless it is in a buffer.
    FETCH-BLOCK USE ;
: BUFFER ( u -- addr ) \ The address of a buffer for block u, without reading it.
    DUP HOLDING ?DUP IF NIP ELSE FREE-BUFFER TUCK ! THEN USE ;
: UPDATE ( -- ) \ Marks the block last used as changed.
    {LAST_BUFFER} @ DUP @ 0< 0= SWAP 1+ ! ;
: SAVE-BUFFERS ( -- ) \ Writes every changed block to the disk.
    BUFFERS DO I SAVE /BUFFER +LOOP ;
: EMPTY-BUFFERS ( -- ) \ Frees every buffer, without writing it.
    BUFFERS DO 0 TRUE I 2! /BUFFER +LOOP ;
: FLUSH ( -- ) \ Writes every changed block, and frees the buffers.
    SAVE-BUFFERS EMPTY-BUFFERS ;
| : RESET-BUFFERS ( -- )
    EMPTY-BUFFERS BUFFERS {LAST_BUFFER} ! DROP ;

\ A block that was never written holds zeros, which show as spaces.
| : .LINE ( addr -- )
    64 BEGIN DUP WHILE 2DUP + 1- @ BL 1+ U< WHILE 1- REPEAT THEN
    BOUNDS ?DO I @ BL MAX EMIT LOOP ;
: LIST ( u -- ) \ Prints a block as 16 lines of 64 characters.
    DUP BLOCK SWAP SCR !  BASE @ >R DECIMAL  CR ." Block " SCR @ .
    16 0 DO CR I 2 .R SPACE DUP .LINE 64 + LOOP DROP CR  R> BASE ! ;
