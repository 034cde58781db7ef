; The Teletype's flags, and an echo of control keys, parity and padding.
; keys: "Az\e\x03\x7f\r"
; prints: "Az\r\n"

        .LOC    40
PARITY: 200
BLANK:  40
NEXT_KEY: KEYS

        .LOC    400
START:  SKPDZ   TTO
        HALT                    ; Done before anything was sent
        SUB     0,0
        DOA     0,TTO
        SKPBZ   TTO
        HALT                    ; DOA alone does not start it
        NIOS    TTO
        SKPBN   TTO
        HALT                    ; S does
        SKPDN   TTO
        JMP     .-1
        SKPBZ   TTO
        HALT                    ; Busy and Done together
        NIOC    TTO
        SKPDZ   TTO
        HALT                    ; C clears Done

TAKE:   SKPDN   TTI
        JMP     .-1
        DIA     0,TTI
        SKPDN   TTI
        HALT                    ; DIA alone leaves Done set
        DIAC    1,TTI
        SUB#    0,1,SZR
        HALT                    ; and the key in the buffer
        SKPDZ   TTI
        HALT                    ; C clears Done
        LDA     1,@NEXT_KEY
        SUB#    0,1,SZR
        HALT                    ; the wrong key
        LDA     1,BLANK
        SUBZ#   1,0,SZC         ; control keys are not echoed
        JSR     PRINT
        ISZ     NEXT_KEY
        LDA     0,@NEXT_KEY
        MOV#    0,0,SZR
        JMP     TAKE

        LDA     0,RETURN
        JSR     PRINT
        LDA     0,FEED
        JSR     PRINT
PASS:   HALT                    ; the line feed is still on its way

; Prints AC0 with the parity bit set.
PRINT:  LDA     1,PARITY
        ADD     1,0
        SKPBZ   TTO
        JMP     .-1
        DOAS    0,TTO
        JMP     0,3

KEYS:   "A
        "z
        33
        3
        177
RETURN: 15
        0
FEED:   12

        .END    START
