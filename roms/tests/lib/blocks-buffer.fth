\ The 4K machine's buffer.
\ lib: blocks

1 BLOCK \ fails: memory is full
FORGET SCR

T{ 1 BLOCK @  1 BLOCK 1023 + @ -> 0 0 }T
T{ 11 1 BLOCK !  -1 1 BLOCK 1023 + !  UPDATE FLUSH  1 BLOCK @  1 BLOCK 1023 + @ -> 11 -1 }T

\ Another block takes its place, and it is written only if it was updated.
T{ 22 2 BLOCK 256 + ! UPDATE  1 BLOCK @  2 BLOCK 256 + @ -> 11 22 }T
T{ 33 1 BLOCK !  2 BLOCK DROP  1 BLOCK @ -> 11 }T
T{ 44 1 BLOCK ! UPDATE EMPTY-BUFFERS  1 BLOCK @ -> 11 }T
T{ FLUSH UPDATE FLUSH  1 BLOCK @  2 BLOCK 256 + @ -> 11 22 }T
T{ 55 2047 BLOCK ! UPDATE  0 BLOCK @  2047 BLOCK @ -> 0 55 }T
2048 BLOCK \ fails: no such block

\ The dictionary cannot grow into the buffer until FLUSH.
500 ALLOT \ fails: memory is full
T{ FLUSH HERE 500 ALLOT HERE SWAP - -> 500 }T
