; What PROGRAM LOAD puts in 0-37 on Regnecentralen's RC3600. It loads just as dg.asm does, but its
; entry points are one word later. They keep AC2.
;       JSR 30  reads a word into AC1
;       JSR 31  reads a byte into AC0

        .LOC    0
        IORST
        READS   2
        LDA     0,LAST          ; 77 is also the mask for a device code
        ANDO    2,0             ; with carry set, TAKE will return after one byte
        LDA     1,POLL          ; put the code into both I/O instructions
        ADD     0,1
        STA     1,POLL
        LDA     1,TAKE
        ADD     0,1
        STA     1,TAKE
        LDA     1,SPIN
        STA     1,377
        JSR     TAKE            ; start the device
        MOVL    2,0,SZC         ; is switch 0 up?
SPIN:   JMP     377

LEADER: JSR     BYTE
        MOV     0,0,SNR
        JMP     LEADER
LOAD:   JSR     WORD
        STA     1,@LAST
        ISZ     100
        JMP     LOAD
LAST:   JMP     77              ; this word is in 20-27, so each store through it adds one

        .LOC    30              ; carry is set when the next byte will be the last
WORD:   SUBO    1,1,SKP
BYTE:   ANDOS   0,1             ; the byte before, in both ACs, is the high half of a word
POLL:   SKPDN   0
        JMP     POLL
TAKE:   DIAS    0,0             ; take a byte, and send for the next
        ADD     0,1,SNC
        JMP     BYTE
        JMP     0,3
