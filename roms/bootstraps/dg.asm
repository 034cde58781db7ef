; What PROGRAM LOAD puts in 0-37 on a Data General Nova. Switches 10-15 name the device.
;
; With switch 0 up, the device uses the data channel. The bootstrap starts it, then spins at 377
; until the block that is arriving at 0 overwrites that word.
;
; With switch 0 down, it reads bytes. It skips zeros and the first other byte, then packs pairs,
; high byte first, into 100 onward. The first word is minus the number of words, itself included.
; It ends by jumping to the last word loaded.
;
; The loaded code reads the rest of its tape through two entry points, which keep AC2:
;       JSR 27  reads a word into AC1
;       JSR 30  reads a byte into AC0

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

        .LOC    27              ; carry is set when the next byte will be the last
WORD:   MOVZ    0,0,SKP
BYTE:   MOVOS   0,1             ; the byte before is the high half of a word
POLL:   SKPDN   0
        JMP     POLL
TAKE:   DIAS    0,0             ; take a byte, and send for the next
        MOV#    0,0,SNC
        JMP     BYTE
        ADD     0,1
        JMP     0,3
