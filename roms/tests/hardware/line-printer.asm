; The line printer, driven by its interrupt.
; lists: "NOVA\n"

        .LOC    1
        HANDLER

        .LOC    20
NEXT:   LINE-1

        .LOC    40
PRINTER: LPT
BIT_12: 10

        .LOC    400
START:  DIA     0,LPT
        MOVR#   0,0,SNC
        HALT                    ; it is not ready
SEND:   LDA     0,@NEXT
        MOV#    0,0,SNR
        JMP     FINISH
        DOAS    0,LPT
        INTEN
        JMP     .

HANDLER:
        INTA    0
        LDA     1,PRINTER
        SUB#    0,1,SZR
        HALT                    ; another device interrupted
        SKPBZ   LPT
        HALT                    ; Busy and Done together
        JMP     SEND

FINISH: LDA     0,BIT_12
        MSKO    0
        INTA    0
        MOV#    0,0,SZR
        HALT                    ; its mask bit is 12
PASS:   HALT

LINE:   "N
        "O
        "V
        "A
        12
        0

        .END    START
