; What is not there: memory above 4K, a ROM's writes, and devices that are not fitted.
; machine: nova1200

        .LOC    40
ROM:    4000
BEYOND: 70000

        .LOC    400
START:  LDA     0,@ROM
        COM     0,1
        STA     1,@ROM
        LDA     1,@ROM
        SUB#    0,1,SZR
        HALT                    ; ROM took a write

        ADC     0,0
        STA     0,@BEYOND
        ISZ     @BEYOND
        LDA     1,@BEYOND
        MOV#    1,1,SZR
        HALT                    ; absent memory does not read as zero

        DIAS    0,LPT
        MOV#    0,0,SZR
        HALT                    ; an absent device does not read as zero
        SKPBZ   LPT
        HALT                    ; it is Busy
        SKPDZ   LPT
        HALT                    ; it is Done

        SUBZL   1,1
        ADC     2,2
        MUL
        MOVZR#  1,1,SZR
        HALT                    ; this machine has no multiplier
PASS:   HALT

        .END    START
