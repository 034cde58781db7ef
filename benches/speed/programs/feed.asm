; Runs the period ROM with no waiting, so that every emulator does the same instructions.
;
; It is loaded beside the ROM, in core, and replaces the ROM's Teletype instructions: keys come
; from TEXT, PAGES times over, and printing goes nowhere. Then it prints location 17.
; The benchmark adds TEXT, a word for each character and then zero, and defines PAGES.

ROM = 4000

        .LOC    15
GIVER:  GIVE
        0
RESULT: 0

        .LOC    10000
START:  LDA     2,FIRST
PATCH:  LDA     0,0,2
        LDA     3,CHANGES
SEEK:   LDA     1,0,3
        INC     3,3
        INC     3,3
        SUB#    0,1,SNR
        LDA     0,-1,3
        MOV     1,1,SZR
        JMP     SEEK
        STA     0,0,2
        INC     2,2
        DSZ     LENGTH
        JMP     PATCH
        JMP     @FIRST

FIRST:  ROM
LENGTH: 4000
CHANGES:
        .+1                     ; pairs: an instruction, and what replaces it
        SKPDN   TTI
        MOV#    0,0,SKP
        SKPBZ   TTO
        MOV#    0,0,SKP
        DIAS    0,TTI
        JSR     @GIVER
        DOAS    0,TTO
        MOV#    0,0
        0
        0

AGAIN:  LDA     0,TOP
        STA     0,PLACE
GIVE:   LDA     0,@PLACE
        ISZ     PLACE
        MOV#    0,0,SZR
        JMP     0,3
        DSZ     LEFT
        JMP     AGAIN
        LDA     1,RESULT
        JMP     PRINT

TOP:    TEXT
PLACE:  TEXT
LEFT:   PAGES
