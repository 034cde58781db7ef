\ Blocks, on the blank disk that every suite is given.
\ machine: standard

: LINE! ( addr n block line -- ) 64 * SWAP BLOCK + SWAP MOVE UPDATE ;
: WIPE ( block -- ) BUFFER 1024 BLANK UPDATE ;

T{ 7 BLOCK @ -> 0 }T
T{ 7 BLOCK 7 BLOCK -  7 BLOCK 7 BUFFER - -> 0 0 }T
T{ 7 BLOCK 8 BLOCK <> -> TRUE }T
T{ -1 7 BLOCK 1023 + ! UPDATE FLUSH  7 BLOCK 1023 + @  8 BLOCK @ -> -1 0 }T
T{ 11 7 BLOCK ! FLUSH  7 BLOCK @ -> 0 }T
T{ 12 7 BLOCK ! UPDATE EMPTY-BUFFERS  7 BLOCK @ -> 0 }T
T{ 13 7 BLOCK ! UPDATE SAVE-BUFFERS EMPTY-BUFFERS  7 BLOCK @ -> 13 }T

\ A changed block is written when its buffer is wanted for another.
: STAMP 26 20 DO I I BLOCK ! UPDATE LOOP ;
: STAMPS 26 20 DO I BLOCK @ LOOP ;
T{ STAMP STAMPS -> 20 21 22 23 24 25 }T
T{ 20 BLOCK 255 BLOCK 1024 MOVE UPDATE FLUSH 255 BLOCK @ -> 20 }T
5000 BLOCK  \ fails: no such block
0 LOAD      \ fails: no such block

1 WIPE 2 WIPE 3 WIPE 4 WIPE
S" BLK @ \ 98" 1 0 LINE!  S" SOURCE NIP" 1 1 LINE!
S" 1 LOAD FLUSH STAMPS 2DROP 2DROP 2DROP BLK @" 2 0 LINE!
S\" S\" BLK @\" EVALUATE REFILL 98" 3 0 LINE!  S" BLK @" 4 15 LINE!
T{ 1 LOAD BLK @ -> 1 1024 0 }T
T{ 2 LOAD -> 1 1024 2 }T
T{ 3 LOAD -> 0 TRUE 4 }T
T{ 1 2 THRU -> 1 1024 1 1024 2 }T

\ A backslash in the last column ends that line, and not the next.
5 WIPE  CHAR \ 5 BLOCK 63 + !  S"  55" 5 1 LINE!
T{ 5 LOAD -> 55 }T

VARIABLE ROUNDS
: ONCE-MORE 1 ROUNDS +! ROUNDS @ 1 = IF DROP RESTORE-INPUT THEN ;
10 WIPE 11 WIPE  S" SAVE-INPUT REFILL" 10 0 LINE!  S" ONCE-MORE" 11 0 LINE!
T{ 10 LOAD ROUNDS @ -> FALSE TRUE 2 }T

S" first" 6 0 LINE!  S"   last" 6 15 LINE!
6 LIST  \ prints: "\nBlock 6 \n 0 first\n 1 \n 2 \n 3 \n 4 \n 5 \n 6 \n 7 \n 8 \n 9 \n10 \n11 \n12 \n13 \n14 \n15   last\n"
T{ SCR @ -> 6 }T
