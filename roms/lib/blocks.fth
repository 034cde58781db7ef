\ BLOCKS: the disk as numbered blocks of 1,024 characters, and a line editor
\
\ There are no files.  BLOCK gives the address of a block's text, having read it
\ if need be, and UPDATE says that it must be written back.  As source, a block
\ is 16 lines of 64 characters:
\
\       1 LIST
\       0 P : SQUARE DUP * ;
\       FLUSH   1 LOAD
\
\ A character takes a word, so block n is the four sectors from 4n on.  The
\ standard ROM has the blocks already, and needs only the editor at the end.

DECIMAL

\ rom: period

\ --- Blocks
\
\ A block is two thirds of the 4K machine's free core.  So the buffer exists only
\ while it is in use: the dictionary's ceiling comes down to make room for it,
\ and FLUSH puts that back.  LIST, LOAD and the editor hold one sector at a time.
\
\       | dictionary -->          | buffer |
\                              CEILING   CORE_END

VARIABLE (HELD)         \ the buffer's first sector
VARIABLE (DIRTY)        \ not zero if it must be written

\ Reads or writes from addr to the top of core.  The instruction says which.
CREATE (DISK) ( sector addr instruction -- sector addr status )
HERE DUP 1- !
OCTAL
    040404 ,        \         STA   0,START
    025377 ,        \         LDA   1,-1,2
    035000 ,        \         LDA   3,0,2
    076020 ,        \ AGAIN:  DOB   3,DSK       ; a write leaves it too far on
    000000 ,        \ START:  0                 ; DOAS or DOAP 1,DSK
    063520 ,        \         SKPBZ DSK
    000777 ,        \         JMP   .-1
    125400 ,        \         INC   1,1
    020410 ,        \         LDA   0,SECTOR
    117000 ,        \         ADD   0,3
    020407 ,        \         LDA   0,TOP
    162404 ,        \         SUB   3,0,SZR
    000767 ,        \         JMP   AGAIN
    060420 ,        \         DIA   0,DSK
    036020 ,        \         LDA   3,@IC
    003400 ,        \         JMP   @0,3
    000400 ,        \ SECTOR: 256.
    {CORE_END} ,    \ TOP:    CORE_END
DECIMAL

: EMPTY-BUFFERS ( -- ) \ Gives up the buffer without writing it.
    {CORE_END} {CEILING} !  |0 (DIRTY) ! ;
: UPDATE ( -- ) \ Marks the buffer as changed.
    {CORE_END} {CEILING} @ - (DIRTY) ! ;
: FLUSH ( -- ) \ Writes the buffer if it has changed, and gives it up.
    (DIRTY) @ IF
        (HELD) @ {CEILING} @ [ OCTAL 065320 DECIMAL ] LITERAL (DISK) -34 |?FAULT 2DROP
    THEN EMPTY-BUFFERS ;

\ Makes the buffer begin at addr, and hold the disk from that sector on.
: (SECTORS) ( sector addr -- addr )
    OVER (HELD) @ -  OVER {CEILING} @ -  OR IF
        FLUSH  DUP HERE U< -8 |?FAULT
        [ OCTAL 065120 DECIMAL ] LITERAL (DISK) -33 |?FAULT
        2DUP {CEILING} ! (HELD) !
    THEN |NIP ;

\ A row is a line's number on the whole disk, which has 2,048 blocks.
: (>ROW) ( block -- row )
    2047 OVER U< -35 |?FAULT 16 * ;

: BLOCK ( block -- addr ) \ The address of a block's 1,024 characters, good until the disk is next used.
    (>ROW) 2/ 2/ [ {CORE_END} 1024 - ] LITERAL (SECTORS) ;

\ A program that needs only the words above can have the room of all those below
\ with FORGET SCR.

\ --- Loading and listing

VARIABLE SCR ( -- addr ) \ Holds the number of the block last listed, which the editor works on.

: (TEXT) ( row -- addr )
    4 /MOD [ {CORE_END} 256 - ] LITERAL (SECTORS) SWAP 64 * + ;
: (LINE) ( line -- addr )
    15 OVER U< -24 |?FAULT  SCR @ (>ROW) + (TEXT) ;

\ rom: standard

: (LINE) ( line -- addr )
    15 OVER U< -24 |?FAULT  64 * SCR @ BLOCK + ;

\ rom: both

\ Copies a string to a line, and fills the rest with blanks.
: (PUT) ( addr n line-addr -- )
    >R |BOUNDS R> 64 |BOUNDS DO
        2DUP > IF DUP @ ELSE |BL THEN I ! 1+
    LOOP 2DROP ;

\ Blanks are only counted until something follows them.  A new disk is all zeros,
\ and they count as blanks.
: T ( line -- ) \ Types a line of the block last listed. The lines are 0 to 15.
    DUP (LINE) CR OVER 10 < IF SPACE THEN SWAP .
    |0 SWAP 64 |BOUNDS DO
        I @ |BL > IF SPACES I @ EMIT |0 ELSE 1+ THEN
    LOOP DROP ;

\ rom: period

: LIST ( block -- ) \ Types a block, and makes it the one to edit.
    SCR !  16 |0 DO I T LOOP CR ;

\ Each line is copied out of the buffer before it is interpreted, so that it may
\ use the disk itself.  The copy is at the far end of the return stack's room.
VARIABLE (ROW)
: (TAKE) ( row -- )
    DUP (ROW) ! (TEXT) 64 DUP |#SOURCE !
    [ {RETURN_GUARD} 1+ ] LITERAL DUP |'SOURCE ! (PUT)  |0 >IN ! FLUSH ;

\ Takes the block's next line, if it has one.
: (MORE) ( -- flag )
    (ROW) @ 1+ DUP 15 AND IF (TAKE) |1 EXIT THEN 0= ;

: LOAD ( block -- ) \ Interprets a block.
    >IN @ >R |'SOURCE @ >R |#SOURCE @ >R (ROW) @ >R
    (>ROW) (TAKE) BEGIN INTERPRET (MORE) 0= UNTIL
    R> (TAKE) R> |#SOURCE ! R> |'SOURCE ! R> >IN ! ;
: THRU ( first last -- ) \ Loads each of these blocks.
    1+ SWAP DO I LOAD LOOP ;

\ The ROM's comment would look for its end at the keyboard.
: ( ( "text" -- )
    |'SOURCE @ {INPUT_LINE} = IF |( EXIT THEN
    BEGIN 41 |SCAN |NIP |NIP WHILE (MORE) 0= UNTIL THEN ; IMMEDIATE

\ rom: both

\ --- The editor

: P ( line "text" -- ) \ Puts the rest of what was typed in place of a line.
    |0 PARSE 64 OVER < -24 |?FAULT ROT (LINE) (PUT) UPDATE ;
: WIPE ( -- ) \ Blanks the block last listed.
    16 |0 DO |0 |0 I (LINE) (PUT) UPDATE LOOP ;

\ rom: standard

\ The 4K machine has no room for these.

: L ( -- ) \ Lists the block again.
    SCR @ LIST ;
: SPREAD ( line -- ) \ Makes a blank line here, and moves down the rest. Line 15 is lost.
    DUP (LINE) DUP 64 + 15 3 PICK - 64 * MOVE  (LINE) 64 BLANK UPDATE ;
: DELETE ( line -- ) \ Deletes a line, and moves up those below it.
    DUP (LINE) DUP 64 + SWAP ROT 15 SWAP - 64 * MOVE  15 (LINE) 64 BLANK UPDATE ;
